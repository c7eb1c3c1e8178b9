import { z } from "zod";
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
    throw new Failure(kind, `${source} is not valid JSON: ${messageOf(error)}`);
  }
  const parsed = schema.safeParse(json);
  if (!parsed.success) {
    throw new Failure(kind, `${source} has the wrong shape:\n${z.prettifyError(parsed.error)}`);
  }
  return parsed.data;
}
