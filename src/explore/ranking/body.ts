import { unique } from "../../core/collections";
import { takeFrame, type Frame } from "./frames";

/** A ticket's body, split by kind of line, with duplicate lines removed. */
export interface BodyParts {
  whole: string;
  /** The reporter's own sentences. */
  prose: string;
  /** All but stack frames and imports, which name many files that are not at fault. */
  statements: string;
  /** The innermost first. */
  frames: Frame[];
}

/** A template's instructions, and pictures. */
const NOISE = /<!--[^]*?-->|!\[[^\]\n]{0,200}\]\([^)\s]*\)|<img [^<>]*>/g;
const HOST = /\bhttps?:\/\/[^/\s]*/g;
const URL = /\bhttps?:\/\/\S*/g;
const FENCE = /^\s*(```|~~~)/;
const CODE = /^(\t| {4}|>>>| {2}File )/;
/** Headings, tick boxes, and fields such as "Browser: Firefox". */
const TEMPLATE =
  /^(#{1,6} .{0,70}|(\*\*|__)[^*_]{1,90}(\*\*|__):?|[-*] \[x\].*|([-*] )?[*_]*[\w .()/-]{0,25}\b(version|browser|os|platform|environment)s?\b[\w .()/-]{0,20}[*_]*:.{0,60})$/i;
const IMPORT =
  /^\W{0,4}(from [\w.]+ import |import ([\w.]+;?$|[\w.]+ as |.*["'])|(use|using) [\w:.\\]+[;{]|#include )/;
/** Only this much of each end of a long body is read, since the middle is usually a pasted log. */
const MAX_END_LENGTH = 25_000;

export function partsOfBody(body: string): BodyParts {
  const whole: string[] = [];
  const prose: string[] = [];
  const statements: string[] = [];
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
    whole.push(hostless);
    if (takeFrame(hostless, frames)) continue;
    if (!IMPORT.test(line)) statements.push(hostless);
    if (!isFenced && !CODE.test(raw) && !TEMPLATE.test(line)) prose.push(line.replace(URL, ""));
  }
  const joined = (lines: string[]) => unique(lines).join("\n");
  return { whole: joined(whole), prose: joined(prose), statements: joined(statements), frames };
}
