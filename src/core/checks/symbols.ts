import { t } from "@vscode/l10n";
import { distance } from "fastest-levenshtein";
import { unique } from "../collections";
import { qualifiedName } from "../definition";
import { isCode, isProse } from "../file-roles";
import { nearest } from "../paths";
import type { Goal, Plan, Step } from "../plan/schema";
import { didYouMean, problem, warning, type Finding, type RepositoryFacts } from "./finding";
import { partsOf, Sources, type SourceFile } from "./sources";
import { definedElsewhere, misplacedMember, onlyUsedIn } from "./symbol-places";

export async function checkSymbols({ goals, steps }: Plan, repository: RepositoryFacts): Promise<Finding[]> {
  const sources = new Sources(repository);
  const findings = await Promise.all([
    ...goals.map((goal, index) => checkGoal(goal, t`Goal ${index + 1}`, steps, sources)),
    ...steps.flatMap(({ uses = [] }, index) =>
      uses.map((symbol) => checkUse(symbol, index, steps, sources, repository)),
    ),
  ]);
  return findings.flatMap((finding) => finding ?? []);
}

async function checkGoal(
  { path, symbol, done }: Goal,
  place: string,
  steps: Step[],
  sources: Sources,
): Promise<Finding | undefined> {
  if (done || !symbol || !isCode(path)) return undefined;
  const file = await sources.file(path);
  // A missing file has its own finding, and every symbol of an added file is new.
  if (!file) return undefined;
  const created = steps.filter((step) => step.path === path).flatMap(createdNames);
  const parts = partsOf(symbol);
  if (parts.every((part) => file.names.has(part) || created.includes(part))) {
    if (parts.some((part) => created.includes(part))) return undefined;
    const mismatch =
      (await misplacedMember(symbol, sources, file)) ?? (await onlyUsedIn(file, symbol, sources));
    return mismatch === undefined
      ? undefined
      : warning("misplaced-symbol", t`${place} names \`${symbol}\`, but ${mismatch}.`, path);
  }
  const message = t`${place} names \`${symbol}\`, which is not in \`${path}\` and which no step there creates.`;
  const places = await definedElsewhere(file, symbol, sources);
  return problem(
    "missing-symbol",
    message + (places ? t` There is ${places}.` : "") + similarNames(symbol, [file]),
    path,
  );
}

async function checkUse(
  symbol: string,
  index: number,
  steps: Step[],
  sources: Sources,
  repository: RepositoryFacts,
): Promise<Finding | undefined> {
  const path = steps[index]?.path ?? "";
  const created = steps.slice(0, index + 1).flatMap(createdNames);
  const wanted = partsOf(symbol).filter((part) => !created.includes(part));
  // `Math.min` and the like belong to the language.
  if (/^[A-Z]/.test(wanted[0] ?? "") && (wanted[0] ?? "") in globalThis) return undefined;
  const holdsAll = async (file: string) => {
    const names = await sources.namesIn(file);
    return wanted.every((part) => names?.has(part));
  };
  const exists = async () => {
    if (await holdsAll(path)) return true;
    for (const file of await repository.candidatesFor(wanted.slice(-1))) {
      if (!isProse(file) && (await holdsAll(file))) return true;
    }
    return false;
  };

  const use = t`Step ${index + 1} uses \`${symbol}\``;
  if (await exists()) {
    const isNew = wanted.length < partsOf(symbol).length;
    const mismatch = isNew ? undefined : await misplacedMember(symbol, sources);
    return mismatch === undefined
      ? undefined
      : warning("misplaced-symbol", t`${use}, but ${mismatch}.`, path);
  }
  const later = steps.findIndex(
    (step, other) => other > index && createdNames(step).includes(wanted.at(-1) ?? ""),
  );
  if (later >= 0) return problem("step-order", t`${use}, which only step ${later + 1} creates.`, path);
  const nearby = await Promise.all(unique(steps.map((step) => step.path)).map((file) => sources.file(file)));
  const hint = similarNames(
    symbol,
    nearby.flatMap((file) => file ?? []),
  );
  return problem(
    "missing-symbol",
    t`${use}, which is not in the repository and which no earlier step creates.${hint}`,
    path,
  );
}

/** Creating `Loan.renew` makes both names available, whether or not `Loan` is new too. */
function createdNames({ creates = [] }: Step): string[] {
  return creates.flatMap(partsOf);
}

/** A "Did you mean" hint. It prefers definitions, and falls back on any word, to cover fields and keys. */
function similarNames(symbol: string, files: SourceFile[]): string {
  const wanted = partsOf(symbol).at(-1) ?? symbol;
  const lower = wanted.toLowerCase();
  const resembles = (name: string) =>
    distance(lower, name) <= lower.length / 3 ||
    (name.length > 5 && (lower.includes(name) || name.includes(lower)));
  const isSimilar = (name: string) => resembles(name.toLowerCase());
  const defined = files.flatMap(({ definitions }) => definitions.filter(({ name }) => isSimilar(name)));
  if (defined.length > 0) {
    return didYouMean(nearest(partsOf(symbol).join("."), unique(defined.map(qualifiedName))));
  }
  const words = unique(files.flatMap(({ names }) => [...names]));
  return didYouMean(
    nearest(
      wanted,
      words.filter((name) => name !== wanted && isSimilar(name)),
    ),
  );
}
