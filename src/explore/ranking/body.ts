import { unique } from "../../core/collections";
import { takeFrame, type Frame } from "./frames";

/** A ticket's body, split by kind of line, with duplicate lines removed. */
export interface BodyParts {
  /** All but its links, whose words are those of some other site. */
  whole: string;
  /** The reporter's own sentences. */
  prose: string;
  /** All but stack frames and imports, which name many files that are not at fault. */
  statements: string;
  /** Where a path is the reporter's own choice: the sentences with their links, and lines of one word. */
  citations: string;
  /** The innermost first. */
  frames: Frame[];
}

/** A template's instructions, and pictures. */
const NOISE = /<!--[^]*?-->|!\[[^\]\n]{0,200}\]\([^)\s]*\)|<img [^<>]*>/g;
const HOST = /\bhttps?:\/\/[^/\s]*/g;
const URL = /\b(https?:\/\/|www\.)\S*/g;
const FENCE = /^\s*(```|~~~)/;
const CODE = /^(\t| {4}|>>>| {2}File )/;
/** Headings, tick boxes, and fields such as "Browser: Firefox". */
const TEMPLATE =
  /^(#{1,6} .{0,70}|(\*\*|__)[^*_]{1,90}(\*\*|__):?|[-*] \[x\].*|([-*] )?[*_]*[\w .()/-]{0,25}\b(version|browser|os|platform|environment)s?\b[\w .()/-]{0,20}[*_]*:.{0,60})$/i;
const IMPORT =
  /^\W{0,4}(from [\w.]+ import |import ([\w.]+;?$|[\w.]+ as |.*["'])|(use|using) [\w:.\\]+[;{]|#include )/;
/** Perhaps as a heading or an item of a list. */
const ONE_WORD = /^(#+ |[-*] (\[.\] )?)?\S+$/;
/** Only this much of each end of a long body is read, since the middle is usually a pasted log. */
const MAX_END_LENGTH = 25_000;

export function partsOfBody(body: string): BodyParts {
  const whole: string[] = [];
  const prose: string[] = [];
  const statements: string[] = [];
  const citations: string[] = [];
  const frames: Frame[] = [];
  let isFenced = false;
  const ends =
    body.length > 2 * MAX_END_LENGTH
      ? `${body.slice(0, MAX_END_LENGTH)}\n${body.slice(-MAX_END_LENGTH)}`
      : body;
  for (const raw of ends.normalize().replace(NOISE, "").split("\n")) {
    const line = raw.trim();
    if (FENCE.test(raw)) {
      isFenced = !isFenced;
      continue;
    }
    const hostless = line.replace(HOST, "");
    const isFrame = takeFrame(hostless, frames);
    whole.push(isFrame ? hostless : withoutLinks(line));
    if (isFrame) continue;
    if (!IMPORT.test(line)) statements.push(hostless);
    const isProse = !isFenced && !CODE.test(raw) && !TEMPLATE.test(line);
    if (isProse) prose.push(withoutLinks(line));
    if (isProse || ONE_WORD.test(line)) citations.push(line);
  }
  const joined = (lines: string[]) => unique(lines).join("\n");
  return {
    whole: joined(whole),
    prose: joined(prose),
    statements: joined(statements),
    citations: joined(citations),
    frames,
  };
}

/** The paths of a text's links. */
export function linksIn(text: string): string {
  return (text.match(URL) ?? []).join("\n").replace(HOST, "");
}

export function withoutLinks(text: string): string {
  return text.replace(URL, "");
}
