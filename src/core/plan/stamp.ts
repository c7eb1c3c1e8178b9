// A plan's last line. Trackers may strip HTML comments, so it is visible text, and at most 80 characters of it.

import type { RootContent } from "mdast";
import { hashesIn, hashOf } from "../hash";
import { readMarkdown } from "../markdown/parse";
import { rangeOf, sourceOf } from "../markdown/syntax";
import { ALL_PHRASES, type Phrases } from "../phrases";

export const MARK_LENGTH = 6;
const COMMIT_LENGTH = 12;

export interface Stamp {
  isDraft: boolean;
  /** `v2:` and a digest of each section, or `v1:` and the fingerprints themselves. */
  code: string;
  commit: string | undefined;
  /** A hash of each cited file that differed from the commit, or one combined hash for them all. */
  uncommitted?: string[];
}

const anyOf = (...names: (keyof Phrases["stamp"])[]) =>
  ALL_PHRASES.flatMap(({ stamp }) => names.map((name) => stamp[name])).join("|");
const LINE = new RegExp(
  `(${anyOf("plan", "draft")}) \`(v[12]:\\w*)\`` +
    `(?: · (?:${anyOf("noCommit")}|(?:(?:${anyOf("commit")}) )?\`([^\`\n]+)\`(?: ?\\+ ?\`(\\w+)\`)?))?`,
);

export function printStamp({ isDraft, code, commit, uncommitted = [] }: Stamp, { stamp }: Phrases): string {
  const edits = uncommitted.length > 0 ? `+\`${combinedMarkOf(uncommitted)}\`` : "";
  const base = commit ? `\`${commit.slice(0, COMMIT_LENGTH)}\`${edits}` : stamp.noCommit;
  return `${isDraft ? stamp.draft : stamp.plan} \`${code}\` · ${base}`;
}

/** Combines several file hashes into one, regardless of their order. */
export function combinedMarkOf(marks: string[]): string {
  return marks.length > 1 ? hashOf([...marks].sort().join(""), MARK_LENGTH) : marks.join("");
}

export function stampOf(body: string): Stamp | undefined {
  return findStamp(readMarkdown(body), body)?.stamp;
}

/** The last stamp in the body, with its paragraph and its offsets. */
export function findStamp(blocks: readonly RootContent[], body: string) {
  for (const block of blocks.filter(({ type }) => type === "paragraph").reverse()) {
    const found = stampLineIn(sourceOf(block, body));
    const { start } = rangeOf(block);
    if (found) return { stamp: found.stamp, block, start: start + found.start, end: start + found.end };
  }
  return undefined;
}

export function stampLineIn(paragraph: string): { stamp: Stamp; start: number; end: number } | undefined {
  const match = LINE.exec(paragraph);
  if (!match) return undefined;
  const [line, lead, code = "", commit, marks] = match;
  const isDraft = ALL_PHRASES.some(({ stamp }) => stamp.draft === lead);
  return {
    stamp: { isDraft, code, commit, ...(marks && { uncommitted: hashesIn(marks, MARK_LENGTH) }) },
    start: match.index,
    end: match.index + line.length,
  };
}

/** The body with its stamp updated to another commit. */
export function restamped(
  body: string,
  state: Pick<Stamp, "commit" | "uncommitted">,
  phrases: Phrases,
): string {
  const found = findStamp(readMarkdown(body), body);
  if (!found) return body;
  return (
    body.slice(0, found.start) + printStamp({ ...found.stamp, ...state }, phrases) + body.slice(found.end)
  );
}
