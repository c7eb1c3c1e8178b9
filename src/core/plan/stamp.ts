import type { Nodes, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../markdown/parse";
import { codeSpan, gistOf, rangeOf } from "../markdown/syntax";
import { ALL_PHRASES, type Phrases } from "../phrases";

const FORMAT = "v1";
const FINGERPRINT_LENGTH = 4;
export const MARK_LENGTH = 6;

/**
 * A plan's last line. Trackers may strip HTML comments, so the stamp is visible text. Its
 * fingerprints tell our text from a person's, on any machine, when the ticket is planned again.
 */
export interface Stamp {
  commit: string | undefined;
  /** A mark for each cited file that differed from the commit. */
  uncommitted?: string[];
  isDraft: boolean;
  fingerprints: string[];
}

export function printStamp(
  { commit, uncommitted = [], isDraft, fingerprints }: Stamp,
  { stamp }: Phrases,
): string {
  const seal = codeSpan(`${FORMAT}:${fingerprints.join("")}`);
  const base = commit ? `${stamp.commit} ${codeSpan(commit)}` : stamp.noCommit;
  const edits = commit && uncommitted.length > 0 ? ` + ${codeSpan(uncommitted.join(""))}` : "";
  return `${isDraft ? stamp.draft : stamp.plan} ${seal} · ${base}${edits}`;
}

export function stampOf(body: string): Stamp | undefined {
  return findStamp(parseMarkdown(body).children).stamp;
}

export function findStamp(blocks: RootContent[]): { stamp?: Stamp; stampBlock?: RootContent } {
  const stampBlock = blocks.findLast(readStamp);
  return { stampBlock, stamp: stampBlock && readStamp(stampBlock) };
}

/** The same body, said to hold at another commit. */
export function restamped(
  body: string,
  state: Pick<Stamp, "commit" | "uncommitted">,
  phrases: Phrases,
): string {
  const { stamp, stampBlock } = findStamp(parseMarkdown(body).children);
  if (!stamp || !stampBlock) return body;
  const { start } = rangeOf(stampBlock);
  return (
    body.slice(0, start) + body.slice(start).replace(/.*/, () => printStamp({ ...stamp, ...state }, phrases))
  );
}

export function readStamp(block: RootContent): Stamp | undefined {
  if (block.type !== "paragraph") return undefined;
  const [lead, seal, , commit, plus, marks] = block.children;
  if (lead?.type !== "text" || seal?.type !== "inlineCode" || !seal.value.startsWith(`${FORMAT}:`)) {
    return undefined;
  }
  const wording = ALL_PHRASES.find(({ stamp }) => [stamp.plan, stamp.draft].includes(lead.value.trim()));
  if (!wording) return undefined;
  const hasMarks = plus?.type === "text" && plus.value.trim() === "+" && marks?.type === "inlineCode";
  return {
    commit: commit?.type === "inlineCode" ? toString(commit) : undefined,
    ...(hasMarks && { uncommitted: piecesOf(marks.value, MARK_LENGTH) }),
    isDraft: lead.value.trim() === wording.stamp.draft,
    fingerprints: fingerprintsIn(seal.value.slice(FORMAT.length + 1)),
  };
}

export function fingerprintsIn(seal: string): string[] {
  return piecesOf(seal, FINGERPRINT_LENGTH);
}

export function fingerprintOf(node: Nodes): string {
  return fingerprintOfText(gistOf(node));
}

/** FNV-1a. It is part of the stored format, so it can never change. */
export function fingerprintOfText(text: string): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36).padStart(FINGERPRINT_LENGTH, "0").slice(-FINGERPRINT_LENGTH);
}

function piecesOf(text: string, length: number): string[] {
  return text.match(new RegExp(`.{${length}}`, "g")) ?? [];
}
