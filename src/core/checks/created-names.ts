// The names that a step brings into being, by its `creates` or in its own words.

import { codeIn, type Mention } from "../markdown/prose";
import { stemOf } from "../paths";
import type { Step } from "../plan/schema";
import { newPaths } from "../plan/touched-files";
import { partsOf } from "./sources";

const INTRODUCES = {
  before:
    /\b(add|create|define|introduce|extract|declare|paste|new|named|called)( (?!existing|call|import)[a-z]+){0,3} (`[^`]*`(,| and|, and) )*$|\brenam\w+ .* (to|as) $/i,
  after: /^, an? new\b|^ (here|into this file)\b/,
};
const ONLY_A_USE = /^ (call|check|import|to the imports?)\b/;
/** The name that a declaration starts with, as in `feeCap Int?` and `const cap = 1`. */
const DECLARED =
  /^(?:(?:export|async|const|let|function|def|class|type) )*(?!import\b|from\b)([\p{L}_$][\p{L}\p{N}_$.#:]*)/u;

const known = new WeakMap<Step, string[]>();

/** Creating `Loan.renew` makes both names available, whether or not `Loan` is new too. */
export function createdNames(step: Step): string[] {
  let names = known.get(step);
  if (!names) {
    const introduced = codeIn(step.detail).mentions.filter(isIntroduced);
    const symbols = [
      ...(step.creates ?? []),
      ...introduced.flatMap(({ code }) => DECLARED.exec(code)?.[1] ?? []),
    ];
    known.set(step, (names = symbols.flatMap(partsOf)));
  }
  return names;
}

/** A new file is also a module of its name. */
export function availableNames(step: Step): string[] {
  return [...createdNames(step), ...newPaths([step]).map(stemOf)];
}

function isIntroduced({ before, after }: Mention): boolean {
  return (INTRODUCES.before.test(before) && !ONLY_A_USE.test(after)) || INTRODUCES.after.test(after);
}
