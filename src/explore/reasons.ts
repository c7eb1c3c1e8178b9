import { quoted } from "../core/checks/finding";
import type { Phrases } from "../core/phrases";

/** Why a file was found, in a form that a person can check against the file. */
export type Reason =
  | { kind: "named" | "pinned" }
  | { kind: "defines" | "path" | "mentions"; words: string[] }
  | { kind: "todo"; line: number };

/** Markdown, with the words in backticks. */
export function describeReason(reason: Reason, { found }: Phrases): string {
  if (reason.kind === "todo") return found.todo(reason.line);
  return "words" in reason ? found[reason.kind](quoted(reason.words)) : found[reason.kind];
}
