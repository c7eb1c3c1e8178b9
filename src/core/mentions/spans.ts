// Where identifiers stand in one segment of a branch's name: the part between two slashes.

import { shortSlugOf } from "../slug";
import type { TicketNames } from "../ticket-names";

export interface Span {
  identifier: string;
  start: number;
  end: number;
}

/** The words that branches commonly start with. */
export const BRANCH_TYPE = /^(feat|feature|fix|bug|bugfix|hotfix|chore|task|story|issues?|refactor|wip)$/i;

/** The number ends its word, and is not the start of a version or of a sub-ticket such as `task-1.2`. */
const KEYED = /(?<![\p{Script=Latin}\d])([a-z\d]\w*)-(\d+)(?![a-z\d]|\.\d)/giu;
const NUMBERED =
  /^([1-9]\d{0,9})(?![^-_])|(?:(?<![a-z\d])(?:issues?|gh)[-_#]?|#)([1-9]\d{0,9})(?![a-z\d]|\.\d)/gi;
/** A bare number in a folder of these is no issue's. */
const NUMBERED_FOLDER = /(releases?|sprints?|versions?|stable)$/i;
/** A release's branch, as in `7-2-stable` or `3-x`. */
const RELEASE_LINE = /^\d+(-\d+)?-(stable|x)$/i;

/** The keys that the text would name if any word could be one. */
export function keysWrittenIn(branch: string): string[] {
  return branch
    .split("/")
    .flatMap((segment, position) =>
      Array.from(segment.matchAll(KEYED), ([, word = ""]) => withoutPrefix(word, position === 0)),
    )
    .map((key) => key.toUpperCase());
}

/** The further keys that it would name if their underscores had become hyphens: `OPS_ENG` for `ops-eng-1`. */
export function keysHyphenatedIn(branch: string): string[] {
  return Array.from(branch.matchAll(KEYED), ({ 1: word = "", index }) =>
    joinedKeys(branch.slice(0, index), word),
  ).flat();
}

export function keyedSpans(segments: string[], position: number, { keys }: TicketNames): Span[] {
  const segment = segments[position] ?? "";
  return [...segment.matchAll(KEYED)].flatMap(({ 0: whole, 1: word = "", 2: number = "", index: start }) => {
    // `mia_eng-1-cap` may start with its author. Elsewhere, `ops_eng` could be a project that the user cannot see.
    const mayHaveAuthor = position === 0 && whole !== segments.join("/") && word === word.toLowerCase();
    const key = [word, withoutPrefix(word, position === 0), mayHaveAuthor ? word.replace(/.*_/, "") : word]
      .map((reading) => reading.toUpperCase())
      .find((reading) => keys.includes(reading));
    const joined = joinedKeys(segment.slice(0, start), word).filter((reading) => keys.includes(reading));
    return [...joined, ...(key ? [key] : [])].map((real) => ({
      identifier: `${real}-${number}`,
      start,
      end: start + whole.length,
    }));
  });
}

/**
 * A name such as `sh-1a2b` counts anywhere. One that could be any word or number, such as `main`, counts only
 * with `isOurFormat`, at the start.
 */
export function freeFormSpans(segment: string, isOurFormat: boolean, { freeForm }: TicketNames): Span[] {
  const words = `-${segment.toLowerCase().replace(/[_.]/g, "-")}-`;
  return freeForm.flatMap((identifier) => {
    const slug = shortSlugOf(identifier) || "ticket";
    const start = words.indexOf(`-${slug}-`);
    if (start < 0) return [];
    const end = start + slug.length;
    const isDistinctive = /\p{L}/u.test(slug) && /\d/.test(slug);
    const counts = (isDistinctive || (isOurFormat && start === 0)) && !/^\.\d/.test(segment.slice(end));
    return counts ? [{ identifier, start, end }] : [];
  });
}

/** As in `7-late-fee`, `#7` or `mia-issue-7`. */
export function numberedSpans(segment: string, folder = ""): Span[] {
  return [...segment.matchAll(NUMBERED)]
    .filter(([, bare]) => !(bare && (NUMBERED_FOLDER.test(folder) || RELEASE_LINE.test(segment))))
    .map(({ 0: whole, 1: bare, 2: marked, index: start }) => ({
      identifier: `#${bare ?? marked ?? ""}`,
      start,
      end: start + whole.length,
    }));
}

/** Drops what is plainly not part of the key, as in `mia_ENG` or a branch's opening `feature_eng`. */
function withoutPrefix(word: string, opensBranch: boolean): string {
  const [, type = "", rest = word] = /^([^_]+)_(.+)$/.exec(word) ?? [];
  if (opensBranch && BRANCH_TYPE.test(type)) return withoutPrefix(rest, false);
  return word.replace(/^(?:\w*[a-z]\d*_(?=\d*[A-Z][A-Z\d_]*$)|\d+_)/, "");
}

function joinedKeys(before: string, word: string): string[] {
  const words = /(?<![a-z\d_])(?:[a-z]\w*-){1,2}$/i.exec(before)?.[0].split("-").slice(0, -1) ?? [];
  return words.map((_, index) => [...words.slice(index), word].join("_").toUpperCase());
}
