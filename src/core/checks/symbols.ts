import { t } from "@vscode/l10n";
import { distance } from "fastest-levenshtein";
import { unique } from "../collections";
import { qualifiedName } from "../definition";
import { isCode, isTest } from "../file-roles";
import { mayHideCode } from "../gaps";
import { nearest, stemOf } from "../paths";
import type { Goal, Plan, Step } from "../plan/schema";
import { filesOfStep } from "../plan/touched-files";
import { absenceOf } from "./absence";
import { availableNames, createdNames } from "./created-names";
import { didYouMean, problem, problemIfSure, suspicion, type Finding } from "./finding";
import { isNamedAfterFile, partsOf, type SourceFile, type Sources } from "./sources";
import { definedElsewhere, misplacedMember, onlyUsedIn } from "./symbol-places";

export async function checkSymbols({ goals, steps }: Plan, sources: Sources): Promise<Finding[]> {
  const findings = await Promise.all([
    ...goals.map((goal, index) => checkGoal(goal, t`Goal ${index + 1}`, steps, sources)),
    ...steps.flatMap((step, index) =>
      (step.uses ?? []).map((symbol) => checkUse(symbol, step, index, steps, sources)),
    ),
  ]);
  return findings.flatMap((finding) => finding ?? []);
}

/** Where a file is today, if a step moves it to `path`. */
export function presentPath(path: string, steps: Step[]): string {
  return steps.flatMap(filesOfStep).find(({ to }) => to === path)?.path ?? path;
}

async function checkGoal(
  { path, symbol, done }: Goal,
  place: string,
  steps: Step[],
  sources: Sources,
): Promise<Finding | undefined> {
  // A route, such as `GET /api/fees`, is not spelled out in its file.
  if (done || !symbol || symbol.includes("/") || !isCode(path)) return undefined;
  const home = presentPath(path, steps);
  // Most goals name a definition just as a scan finds it, which spares parsing the file.
  if (
    (await sources.repository.outlineOf(home)).some((one) => [one.name, qualifiedName(one)].includes(symbol))
  ) {
    return undefined;
  }
  const file = await sources.file(home);
  // A missing file has its own finding, and every symbol of an added file is new.
  if (!file || isNamedAfterFile(symbol, path, file.lines.join("\n"))) return undefined;
  const isOnFile = (step: Step) =>
    filesOfStep(step).some((other) =>
      [other.path, other.to].some((end) => end === path || end === file.path),
    );
  const created = steps.filter(isOnFile).flatMap(createdNames);
  const parts = partsOf(symbol).filter(
    (part, index) => index > 0 || part !== stemOf(path) || !symbol.includes("."),
  );
  if (parts.every((part) => file.names.has(part) || created.includes(part))) {
    if (parts.some((part) => created.includes(part))) return undefined;
    const truth = (await misplacedMember(symbol, sources, file)) ?? (await onlyUsedIn(file, symbol, sources));
    return truth === undefined
      ? undefined
      : suspicion("misplaced-symbol", t`${place} names \`${symbol}\`, but ${truth}.`, path);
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
  step: Step,
  index: number,
  steps: Step[],
  sources: Sources,
): Promise<Finding | undefined> {
  const { path } = step;
  // A test that comes first is written against code that is still to come.
  const created = (isTest(path) ? steps : steps.slice(0, index + 1)).flatMap(availableNames);
  const wanted = partsOf(symbol).filter((part) => !created.includes(part));
  const use = t`Step ${index + 1} uses \`${symbol}\``;
  if (await sources.hasTogether(wanted, path)) {
    const isNew = wanted.length < partsOf(symbol).length;
    const truth = isNew ? undefined : await misplacedMember(symbol, sources);
    return truth === undefined ? undefined : suspicion("misplaced-symbol", t`${use}, but ${truth}.`, path);
  }
  const later = steps.findIndex((other) => createdNames(other).includes(wanted.at(-1) ?? ""));
  if (later > index) return problem("step-order", t`${use}, which only step ${later + 1} creates.`, path);

  const absence = await absenceOf(symbol, step, sources);
  if (!absence) return undefined;
  const hint = await namesLike(symbol, steps, sources);
  const message = t`${use}, which is not in the repository and which no earlier step creates.${hint}`;
  const isSure = absence === "sure" && !mayHideCode(sources.repository.gaps);
  return problemIfSure(isSure, "missing-symbol", message, path);
}

/** "Did you mean …?", from the files that the plan touches. */
export async function namesLike(symbol: string, steps: Step[], sources: Sources): Promise<string> {
  const files = await Promise.all(unique(steps.map(({ path }) => path)).map((path) => sources.file(path)));
  return similarNames(
    symbol,
    files.flatMap((file) => file ?? []),
  );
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
