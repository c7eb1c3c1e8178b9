// The checks that all documents share.

import { t } from "@vscode/l10n";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../markdown/parse";
import { splitProse } from "../markdown/prose";
import { sectionsOf } from "../markdown/sections";
import { rangeOf } from "../markdown/syntax";
import type { Place } from "../place";
import { missingFile } from "./files";
import type { RepositoryFacts } from "./facts";
import { problem, type Finding } from "./finding";
import { checkCitedPaths } from "./cited-paths";
import { checkProse, type Passage } from "./prose";
import { namesOf, partsOf } from "./sources";

const VAGUE =
  /\b(properly|correctly|appropriately|gracefully|seamlessly|user-friendly|intuitive(ly)?|as expected|works? (well|fine)|reasonabl[ey]|quickly|etc)\b|적절(히|하게)|올바르게|정상적으로|원활(히|하게)|제대로/i;

/**
 * Finds empty sections, placeholders, and cited files that neither exist nor are `planned`. Block quotes are
 * skipped, since they are someone else's words.
 */
export async function checkDocument(
  markdown: string,
  repository: RepositoryFacts,
  planned: string[] = [],
): Promise<Finding[]> {
  const { children } = parseMarkdown(markdown);
  const known = [...repository.files, ...planned];
  const findings = sectionsOf(children, () => false)
    .filter(({ blocks }) => blocks.length === 0)
    .map(({ heading }) => problem("empty-section", t`The "${toString(heading)}" section is empty.`));
  let place = t`The text`;
  for (const block of children) {
    if (block.type === "heading") place = t`The "${toString(block)}" section`;
    if (block.type === "blockquote") continue;
    const { start, end } = rangeOf(block);
    const passage = { place, text: markdown.slice(start, end) };
    findings.push(...checkProse(passage), ...(await checkCitedPaths(passage, known, repository)));
  }
  return findings;
}

/** Finds vague words such as "properly", which two testers could judge differently. */
export function checkTestable({ place, text }: Passage): Finding[] {
  const word = VAGUE.exec(splitProse(text).words)?.[0];
  return word
    ? [
        problem(
          "untestable",
          t`${place} says "${word}", which no test can judge. Say what is seen, with its values.`,
        ),
      ]
    : [];
}

export async function checkPlaces(places: Place[], repository: RepositoryFacts): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { path, symbol = "" } of places) {
    if (!repository.files.includes(path)) {
      findings.push(missingFile(t`It cites`, path, repository.files, repository.gaps));
      continue;
    }
    const names = new Set(namesOf((await repository.read(path)) ?? ""));
    if (!partsOf(symbol).every((part) => names.has(part))) {
      findings.push(problem("missing-symbol", t`It cites \`${symbol}\`, which is not in \`${path}\`.`, path));
    }
  }
  return findings;
}

/** Checks that `covers` has every number from 1 to `count`, and no other. */
export function checkCoverage(noun: string, count: number, covers: number[], by: string): Finding[] {
  const numbers = Array.from({ length: count }, (_, index) => index + 1);
  const missed = numbers.filter((number) => !covers.includes(number));
  const unknown = [...new Set(covers)].filter((number) => !numbers.includes(number));
  return [
    ...(missed.length > 0 ? [problem("uncovered", t`No ${by} covers ${noun} ${missed.join(", ")}.`)] : []),
    ...(unknown.length > 0
      ? [
          problem(
            "unknown-number",
            t`A ${by} names ${noun} ${unknown.join(", ")}, but they run from 1 to ${count}.`,
          ),
        ]
      : []),
  ];
}

/** Checks that each item depends only on earlier items, which also rules out a cycle. */
export function checkOrder(noun: string, items: { after: number[] }[]): Finding[] {
  return items.flatMap(({ after }, index) =>
    after.some((other) => other < 1 || other > index)
      ? [
          problem(
            "dependency-order",
            t`${noun} ${index + 1} may come only after earlier ones, so that there is no cycle. Reorder them.`,
          ),
        ]
      : [],
  );
}

export function checkDistinct(noun: string, names: string[]): Finding[] {
  const lower = names.map((name) => name.toLowerCase());
  return names
    .filter((_, index) => lower.indexOf(lower[index] ?? "") < index)
    .map((name) => problem("repeated", t`Two ${noun} are called "${name}". Each needs a name of its own.`));
}
