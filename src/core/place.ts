import * as z from "zod";
import { codeSpan } from "./markdown/syntax";
import { line, text } from "./schemas";

/** A place in the code as it is now. */
export const placeSchema = z.object({
  path: line,
  symbol: z.string().optional().describe("A name that is defined there."),
  why: text.describe("What is there, in one line."),
});

export type Place = z.infer<typeof placeSchema>;

export function printPlace({ path, symbol, why }: Place): string {
  return `${codeSpan(path)}${symbol ? ` › ${codeSpan(symbol)}` : ""}: ${why}`;
}
