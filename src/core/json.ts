import { t } from "@vscode/l10n";
import { getNodeValue, parseTree, printParseErrorCode, type ParseError } from "jsonc-parser";
import * as z from "zod";
import { Failure, type FailureKind } from "./failure";

/** Strings and comments are matched only so that the spaces in them are passed over. */
const STRING_COMMENT_OR_ODD_SPACE = /"(?:\\.|[^"\\\n])*"|\/\/.*|\/\*[^]*?\*\/|([^\S \t\r\n]|\u200b)/g;
/** What comes along when JSON is copied from a chat or a README. */
const CODE_FENCE = /^```\w*/gm;

/** Parses and validates JSON, or fails with a message that names the source and each wrong field. */
export function parseJson<Value>(
  text: string,
  schema: z.ZodType<Value>,
  source: string,
  kind: FailureKind = "usage",
): Value {
  return validated(parseJsonc(text, source, kind), schema, source, kind);
}

/** JSON as VS Code takes it, with comments and trailing commas. Undefined if there is nothing but comments. */
export function parseJsonc(text: string, source: string, kind: FailureKind = "usage"): unknown {
  try {
    return JSON.parse(text);
  } catch {
    const errors: ParseError[] = [];
    const options = { allowTrailingComma: true, allowEmptyContent: true };
    const tree = parseTree(
      withPlainSpaces(text).replace(CODE_FENCE, (fence) => " ".repeat(fence.length)),
      errors,
      options,
    );
    if (errors[0]) throw new Failure(kind, t`${source} is not valid JSON: ${describe(errors[0], text)}`);
    return tree && structuredClone(getNodeValue(tree));
  }
}

export function validated<Value>(
  json: unknown,
  schema: z.ZodType<Value>,
  source: string,
  kind: FailureKind = "usage",
): Value {
  const parsed = schema.safeParse(json);
  if (parsed.success) return parsed.data;
  if (json === undefined) throw new Failure(kind, t`${source} is not valid JSON: ${t`it is empty.`}`);
  throw new Failure(kind, t`${source} has the wrong shape:\n${z.prettifyError(parsed.error)}`);
}

/** Text that was pasted from a web page may be indented with no-break spaces, which JSON does not allow. */
export function withPlainSpaces(json: string): string {
  return json.replace(STRING_COMMENT_OR_ODD_SPACE, (token, space?: string) => (space ? " " : token));
}

function describe({ error, offset }: ParseError, text: string): string {
  const number = text.slice(0, offset).split("\n").length;
  const found = /.{0,40}/.exec(text.slice(offset))?.[0].trim() ?? "";
  const cause = printParseErrorCode(error)
    .replace(/\B[A-Z]/g, " $&")
    .toLowerCase();
  const place = found ? t`${cause} on line ${number}, at ${found}` : t`${cause} at its end.`;
  return /^[“”‘’']/.test(found) ? `${place} ${t`(Use straight double quotes.)`}` : place;
}

/** The keys that validation left out of a value, as dotted paths. */
export function droppedKeys(given: unknown, kept: unknown): string[] {
  if (typeof given !== "object" || typeof kept !== "object" || !given || !kept) return [];
  const keptValues = new Map<string, unknown>(Object.entries(kept));
  return Object.entries(given).flatMap(([key, value]) =>
    keptValues.has(key) ? droppedKeys(value, keptValues.get(key)).map((inner) => `${key}.${inner}`) : [key],
  );
}
