import { quoted } from "../../core/checks/finding";
import type { Phrases } from "../../core/phrases";
import { maskKeys } from "../../core/secrets";

/** Why a file was found, in a form that a person can check against the file or its history. */
export type Reason =
  | { kind: "named" | "pinned" }
  | { kind: "defines" | "path" | "mentions"; words: string[] }
  | { kind: "todo" | "frame"; line: number }
  | { kind: "message"; key: string; text: string; line: number }
  | { kind: "quote"; text: string; line: number }
  | { kind: "route"; address: string; line: number }
  | { kind: "commit"; hash: string; subject: string }
  | { kind: "test" | "companion"; path: string };

const MAX_QUOTE_LENGTH = 56;

/** Markdown, with all that comes from the repository in backticks. */
export function describeReason(reason: Reason, { found }: Phrases): string {
  switch (reason.kind) {
    case "named":
    case "pinned":
      return found[reason.kind];
    case "todo":
    case "frame":
      return found[reason.kind](reason.line);
    case "message":
      return found.message(quote(reason.key), quote(reason.text));
    case "quote":
      return found.mentions(quote(reason.text));
    case "route":
      return found.route(quote(reason.address));
    case "commit":
      return found.commit(quote(`${reason.hash} ${reason.subject}`));
    case "test":
    case "companion":
      return found[reason.kind](quoted([reason.path.replaceAll("`", "'")]));
    default:
      return found[reason.kind](quoted(reason.words));
  }
}

function quote(unmasked: string): string {
  const text = maskKeys(unmasked);
  const cut =
    text.length > MAX_QUOTE_LENGTH
      ? `${text.slice(0, MAX_QUOTE_LENGTH).replace(/ \S*$|[\ud800-\udbff]$/, "")}…`
      : text;
  return quoted([cut.replaceAll("`", "'").replace(/\s+/g, " ")]);
}

/** Without Markdown. */
export function plainReasons({ reasons }: { reasons: Reason[] }, phrases: Phrases): string[] {
  return reasons.map((reason) => describeReason(reason, phrases).replaceAll("`", ""));
}
