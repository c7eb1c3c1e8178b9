import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure, messageOf, type FailureKind } from "./failure";

/** Parses and validates JSON, or fails with a message that names the source and each wrong field. */
export function parseJson<Value>(
  text: string,
  schema: z.ZodType<Value>,
  source: string,
  kind: FailureKind = "usage",
): Value {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new Failure(kind, t`${source} is not valid JSON: ${messageOf(error)}`);
  }
  const parsed = schema.safeParse(json);
  if (!parsed.success) {
    throw new Failure(kind, t`${source} has the wrong shape:\n${z.prettifyError(parsed.error)}`);
  }
  return parsed.data;
}

/** The keys that validation left out of a value, as dotted paths. */
export function droppedKeys(given: unknown, kept: unknown): string[] {
  if (typeof given !== "object" || typeof kept !== "object" || !given || !kept) return [];
  const keptValues = new Map<string, unknown>(Object.entries(kept));
  return Object.entries(given).flatMap(([key, value]) =>
    keptValues.has(key) ? droppedKeys(value, keptValues.get(key)).map((inner) => `${key}.${inner}`) : [key],
  );
}
