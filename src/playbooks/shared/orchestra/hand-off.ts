// Open Orchestra's hand-off: a comment whose JSON tells the next stage what this one did.

import { createHash } from "node:crypto";
import * as z from "zod";
import { codeBlock } from "../../../core/markdown/document";
import { parseMarkdown } from "../../../core/markdown/parse";
import { compactTextOfMarkdown } from "../../../core/markdown/syntax";
import { HAND_OFF_KEY, type Comment } from "../../../core/ticket";

const MARKER = "<!-- OPEN-ORCHESTRA-HANDOFF -->";
const MAX_SUMMARY_TOKENS = 600;

/** Other agents write these too, so a field that is missing or malformed reads as empty. */
const lenientString = z.string().catch("");
const lenientArray = <Item extends z.ZodType>(item: Item) => z.array(item).catch([]);

const summarySchema = z.object({
  from_skill: z.string(),
  to_skill: lenientString,
  status: z.enum(["ready", "blocked", "completed"]).catch("ready"),
  delta: lenientArray(lenientString),
  key_decisions: lenientArray(z.object({ decision: lenientString, reason: lenientString })),
  relevant_artifacts: lenientArray(
    z.object({
      artifact: lenientString,
      hash: lenientString,
      last_modified: lenientString,
      summary: lenientString,
    }),
  ),
  open_blockers: lenientArray(
    z.object({ blocker: lenientString, owner: lenientString, next_action: lenientString }),
  ),
  next_guidance: z
    .object({ need_full: lenientArray(lenientString), focus: lenientArray(lenientString) })
    .catch({ need_full: [], focus: [] }),
});

export type Summary = z.infer<typeof summarySchema>;

/** Recognises a hand-off by its JSON alone, since Linear may drop the HTML comment that marks it. */
export function latestHandOff(comments: Comment[]): { summary: Summary; position: number } | undefined {
  for (const [position, { body }] of [...comments.entries()].reverse()) {
    const blocks = body.includes(HAND_OFF_KEY) ? parseMarkdown(body).children : [];
    const [summary] = blocks.flatMap((block) => (block.type === "code" && summaryIn(block.value)) || []);
    if (summary) return { summary, position };
  }
  return undefined;
}

export function printHandOff(trace: string, summary: Summary): string {
  const json = `{\n  "execution_trace": ${JSON.stringify(trace)},\n  ${HAND_OFF_KEY}: ${JSON.stringify(fitted(summary))}\n}`;
  return `${MARKER}\n\n${codeBlock(json, "json")}`;
}

/** Hashes the text without its formatting, so that a tracker's reformatting does not change the hash. */
export function hashOfMarkdown(markdown: string): string {
  return hashOf(compactTextOfMarkdown(markdown));
}

export function hashOf(text: string): string {
  return `sha256:${createHash("sha256").update(text).digest("hex")}`;
}

/** Overestimates the token count, since the next agent's tokenizer is not known. */
function tokensIn(text: string): number {
  const pieces = text.match(/[a-f\d]{16,}| ?[A-Z]?[a-z]{1,5}|[":,[\]{}]{1,2}|\d{1,2}|[^]/gu) ?? [];
  const cost = (piece: string) => {
    if (piece.length >= 16) return piece.length * 0.75;
    if (piece > "\x7f") return Buffer.byteLength(piece) * 0.6;
    return /^ ?[b-df-hj-np-tv-xz]{2,}$/i.test(piece) ? piece.length * 0.7 : 1;
  };
  return Math.ceil(pieces.reduce((total, piece) => total + cost(piece), 0));
}

function summaryIn(json: string): Summary | undefined {
  try {
    return z.object({ handoff_summary: summarySchema }).parse(JSON.parse(json)).handoff_summary;
  } catch {
    return undefined;
  }
}

/** Truncates the summary's texts and lists until it fits the token limit. Names and hashes are never cut. */
function fitted(summary: Summary): Summary {
  for (let scale = 1; ; scale *= 0.85) {
    const cut = (text: string) => {
      const [characters, length] = [Array.from(text), Math.floor(240 * scale)];
      return characters.length > length ? `${characters.slice(0, length).join("")}…` : text;
    };
    const first = <Item>(items: Item[]) => items.slice(0, Math.ceil(6 * scale));
    const shorter: Summary = {
      ...summary,
      delta: first(summary.delta).map(cut),
      key_decisions: first(summary.key_decisions).map(({ decision, reason }) => ({
        decision: cut(decision),
        reason: cut(reason),
      })),
      relevant_artifacts: summary.relevant_artifacts.map((artifact) => ({
        ...artifact,
        summary: cut(artifact.summary),
      })),
      open_blockers: first(summary.open_blockers).map((blocker) => ({
        ...blocker,
        blocker: cut(blocker.blocker),
      })),
      next_guidance: { ...summary.next_guidance, focus: first(summary.next_guidance.focus).map(cut) },
    };
    if (tokensIn(JSON.stringify(shorter)) <= MAX_SUMMARY_TOKENS || scale < 0.01) return shorter;
  }
}
