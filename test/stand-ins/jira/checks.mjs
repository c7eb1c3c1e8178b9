import { Reply } from "../routes.mjs";

export const errorBody = (...errorMessages) => ({ errorMessages, errors: {} });

export function refuse(status, ...messages) {
  throw new Reply(status, errorBody(...messages));
}

/** Jira reports these by field, and leaves `errorMessages` empty. */
export function refuseFields(errors) {
  throw new Reply(400, { errorMessages: [], errors });
}

export const isObject = (value) => typeof value === "object" && value !== null && !Array.isArray(value);
export const isString = (value) => typeof value === "string";
export const isNumber = (value) => typeof value === "number";
export const isBoolean = (value) => typeof value === "boolean";
export const isAnything = () => true;
export const oneOf =
  (...allowed) =>
  (value) =>
    allowed.includes(value);
export const listOf =
  (isItem, least = 0, most = Infinity) =>
  (value) =>
    Array.isArray(value) && value.length >= least && value.length <= most && value.every(isItem);
export const shaped = (shape) => (value) => problemsInShape(value, shape).length === 0;

/** `shape` maps each allowed key to a test of its value. A key that ends in "!" is required. */
export function problemsInShape(value, shape) {
  if (!isObject(value)) return ["expected an object"];
  const problems = Object.keys(value)
    .filter((key) => !Object.hasOwn(shape, key) && !Object.hasOwn(shape, `${key}!`))
    .map((key) => `unknown "${key}"`);
  for (const [entry, isValid] of Object.entries(shape)) {
    const key = entry.replace("!", "");
    if (value[key] === undefined) {
      if (key !== entry) problems.push(`missing "${key}"`);
    } else if (!isValid(value[key])) problems.push(`invalid "${key}"`);
  }
  return problems;
}
