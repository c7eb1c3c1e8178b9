import { Reply } from "../routes.mjs";
import { REPO_ID } from "./repository.mjs";

/** Matches a repository by name or by id, which is how links to further pages name it. */
export const REPO = "(?<repo>/repos/[^/]+/[^/]+|/repositories/\\d+)";
export const ISSUE = `${REPO}/issues/:number`;

export const failure = (status, message, { errors, headers } = {}) =>
  new Reply(
    status,
    { message, errors, documentation_url: "https://docs.github.com/rest", status: String(status) },
    headers,
  );

export function refuse(...args) {
  throw failure(...args);
}
export const found = (value, message = "Not Found") => value || refuse(404, message);
export const invalid = (resource, field, code, message) =>
  refuse(422, "Validation Failed", { errors: [{ resource, field, code, message }] });

export const issueAt = ({ issues }, { number }) =>
  found(issues.find((issue) => String(issue.number) === number));

const ROLES = ["read", "triage", "write"];
export const hasRole = ({ role }, least) => ROLES.indexOf(role) >= ROLES.indexOf(least);
export function needRole(repository, least, status = 403) {
  if (hasRole(repository, least)) return;
  refuse(status, status === 404 ? "Not Found" : "Must have admin rights to Repository.");
}

export const isText = (value) => typeof value === "string";
export const isBoolean = (value) => typeof value === "boolean";
export const isTime = (value) => /^\d{4}-\d\d-\d\dT\d\d:\d\d:\d\d(\.\d+)?(Z|[+-]\d\d:\d\d)$/.test(value);
export const oneOf =
  (...values) =>
  (value) =>
    values.includes(value);
export const orNull = (test) => (value) => value === null || test(value);
export const listOf = (test) => (value) => Array.isArray(value) && value.every(test);
export const isState = oneOf("open", "closed", "all");
export const isDirection = oneOf("asc", "desc");
const isCount = (value) => /^[1-9]\d*$/.test(value);
export const PAGING = { page: isCount, per_page: isCount };

/** GitHub ignores most names that it does not know. Refusing them here makes a typo show. */
function check(values, shape, required) {
  const fail = (problem) => refuse(422, `Invalid request.\n\n${problem}.`);
  if (values?.constructor !== Object) fail("The body must be an object");
  for (const [key, value] of Object.entries(values)) {
    if (!Object.hasOwn(shape, key)) fail(`"${key}" is not a permitted key`);
    if (!shape[key](value)) fail(`${JSON.stringify(value)} is no value for "${key}"`);
  }
  for (const key of required) if (!(key in values)) fail(`"${key}" wasn't supplied`);
}

/** A route for the shared router. `query` and `body` map each permitted name to a test of its value. */
export const route = (signature, { query = {}, body = {}, required = [] }, handle) => [
  signature,
  (request) => {
    check(request.query, query, []);
    check(request.body ?? {}, body, required);
    return handle(request);
  },
];

const MAX_LENGTH = { title: 256, body: 65_536, name: 50 };

/** Checks the lengths of the texts that are given, and that the one named `needed` is not blank. */
export function checkTexts(resource, fields, needed) {
  if (fields[needed]?.trim() === "") invalid(resource, needed, "missing_field", `${needed} can't be blank`);
  for (const [field, max] of Object.entries(MAX_LENGTH)) {
    if ([...(fields[field] ?? "")].length <= max) continue;
    invalid(resource, field, "custom", `${field} is too long (maximum is ${max} characters)`);
  }
}

export const inState = (records, state = "open") =>
  records.filter((record) => state === "all" || record.state === state);
export const updatedSince = (records, since) =>
  records.filter(({ updated_at }) => !since || Date.parse(updated_at) >= Date.parse(since));

export function sorted(issues, sort = "created", direction = "desc") {
  const key = (issue) => (sort === "comments" ? issue.comments.length : Date.parse(issue[`${sort}_at`]));
  const ascending = issues.toSorted((a, b) => key(a) - key(b) || a.number - b.number);
  return direction === "asc" ? ascending : ascending.reverse();
}

/** One page of a list. It has no "last" link, which GitHub does not promise. */
export function paged({ pageSize }, { query, url, params }, records, show) {
  const size = Math.min(Number(query.per_page ?? 30), pageSize, 100);
  const page = Number(query.page ?? 1);
  const linkTo = (number, relation) => {
    const target = new URL(url);
    if (params.repo) target.pathname = url.pathname.replace(params.repo, `/repositories/${REPO_ID}`);
    target.searchParams.set("page", number);
    return `<${target}>; rel="${relation}"`;
  };
  const links = [
    page > 1 && linkTo(page - 1, "prev"),
    page * size < records.length && linkTo(page + 1, "next"),
    page > 1 && linkTo(1, "first"),
  ].filter(Boolean);
  const items = records.slice((page - 1) * size, page * size).map((record) => show(record));
  return new Reply(200, items, links.length ? { link: links.join(", ") } : {});
}
