// A seal records which blocks of a plan we wrote. The stamp has no room for that, and people delete stamps,
// so it is stored in our comment, for any machine, and in the journal, in case no comment was posted.

import { hashesIn } from "../hash";
import { blockFingerprintsIn } from "../merge/rewrite";
import { COMMENT_LEAD, type Ticket } from "../ticket";
import { PART_NAMES, type Part } from "./layout";
import { MARK_LENGTH } from "./stamp";

export interface Seal {
  /** The same digest as in the plan's stamp. */
  digest: string;
  ours: Record<Part, string[]>;
  theirs: string[];
  /** A hash of each cited file that differed from the commit. */
  uncommitted: string[];
}

const PRINTED = /^plan-v2:(\w+)\/([\w.]*)\/(\w*)\/(\w*)$/;

export function printSeal({ digest, ours, theirs, uncommitted }: Seal): string {
  const parts = PART_NAMES.map((part) => ours[part].join("")).join(".");
  return `plan-v2:${[digest, parts, theirs.join(""), uncommitted.join("")].join("/")}`;
}

export function readSeal(printed: string): Seal | undefined {
  const [, digest, ours = "", theirs = "", marks = ""] = PRINTED.exec(printed) ?? [];
  if (!digest) return undefined;
  const parts = ours.split(".");
  return {
    digest,
    ours: byPart((part) => blockFingerprintsIn(parts[PART_NAMES.indexOf(part)] ?? "")),
    theirs: blockFingerprintsIn(theirs),
    uncommitted: hashesIn(marks, MARK_LENGTH),
  };
}

export function byPart<Value>(valueOf: (part: Part) => Value): Record<Part, Value> {
  return Object.fromEntries(PART_NAMES.map((part) => [part, valueOf(part)])) as Record<Part, Value>;
}

/** The seals of the plans that a ticket has had, oldest first. */
export function sealsOf({
  comments,
  journalledSeals = [],
}: Pick<Ticket, "comments" | "journalledSeals">): string[] {
  const posted = comments.flatMap(({ body }) => (body.startsWith(COMMENT_LEAD) && sealIn(body)) || []);
  return [...posted, ...journalledSeals.filter((seal) => !posted.includes(seal))];
}

/** The last seal in a comment. Quoted lines are skipped, since they may contain anything. */
export function sealIn(comment: string): string | undefined {
  return [...comment.matchAll(/^[^>\n].*`(plan-v2:[\w./]+)`/gm)].at(-1)?.[1];
}
