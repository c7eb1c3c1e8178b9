import { distance } from "fastest-levenshtein";
import { unique } from "../collections";
import { isCode, isProse, nearest } from "../paths";
import type { Goal, Plan, Step } from "../plan/schema";
import { didYouMean, problem, type Finding, type RepositoryFacts } from "./finding";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
// A name that only a comment mentions, often in the very TODO being planned, does not exist yet.
const COMMENT = /^[ \t]*(\/\/|#(?![\w[])|\/\*|\* ).*| (\/\/|#) .*/gm;

export async function checkSymbols({ goals, steps }: Plan, repository: RepositoryFacts): Promise<Finding[]> {
  const namesIn = nameReader(repository);
  const findings = await Promise.all([
    ...goals.map((goal, index) => checkGoal(goal, `Goal ${index + 1}`, steps, namesIn)),
    ...steps.flatMap(({ uses = [] }, index) =>
      uses.map((symbol) => checkUse(symbol, index, steps, namesIn, repository)),
    ),
  ]);
  return findings.flatMap((finding) => finding ?? []);
}

type NameReader = (path: string) => Promise<Set<string> | undefined>;

async function checkGoal(
  { path, symbol, done }: Goal,
  place: string,
  steps: Step[],
  namesIn: NameReader,
): Promise<Finding | undefined> {
  if (done || !symbol || !isCode(path)) return undefined;
  const names = await namesIn(path);
  // A missing file has its own finding, and every symbol of an added file is new.
  if (!names) return undefined;
  const created = steps.filter((step) => step.path === path).flatMap(createdNames);
  if (partsOf(symbol).every((part) => names.has(part) || created.includes(part))) return undefined;
  const message = `${place} names \`${symbol}\`, which is not in \`${path}\` and which no step there creates.`;
  return problem("missing-symbol", message + similarNames(symbol, names), path);
}

async function checkUse(
  symbol: string,
  index: number,
  steps: Step[],
  namesIn: NameReader,
  repository: RepositoryFacts,
): Promise<Finding | undefined> {
  const path = steps[index]?.path ?? "";
  const created = steps.slice(0, index + 1).flatMap(createdNames);
  const wanted = partsOf(symbol).filter((part) => !created.includes(part));
  // `Math.min` and the like belong to the language.
  if (/^[A-Z]/.test(wanted[0] ?? "") && (wanted[0] ?? "") in globalThis) return undefined;
  const holdsAll = async (file: string) => {
    const names = await namesIn(file);
    return wanted.every((part) => names?.has(part));
  };
  if (await holdsAll(path)) return undefined;
  for (const file of await repository.candidatesFor(wanted.slice(-1))) {
    if (!isProse(file) && (await holdsAll(file))) return undefined;
  }

  const use = `Step ${index + 1} uses \`${symbol}\``;
  const later = steps.findIndex(
    (step, other) => other > index && createdNames(step).includes(wanted.at(-1) ?? ""),
  );
  if (later >= 0) return problem("step-order", `${use}, which only step ${later + 1} creates.`, path);
  const nearby = await Promise.all(unique(steps.map((step) => step.path)).map(namesIn));
  const hint = similarNames(
    symbol,
    nearby.flatMap((names) => [...(names ?? [])]),
  );
  return problem(
    "missing-symbol",
    `${use}, which is not in the repository and which no earlier step creates.${hint}`,
    path,
  );
}

/** `Loan.renew()`, `Loan#renew` and `Loan::renew` all stand for two names in one file. */
function partsOf(symbol: string): string[] {
  return symbol.replace(/(?<=\w)[(<].*/, "").match(NAME) ?? [];
}

/** Creating `Loan.renew` makes both names available, whether or not `Loan` is new too. */
function createdNames({ creates = [] }: Step): string[] {
  return creates.flatMap(partsOf);
}

function nameReader(repository: RepositoryFacts): NameReader {
  const read = async (path: string) => {
    const text = await repository.read(path);
    return text === undefined ? undefined : new Set(text.replace(COMMENT, "").match(NAME));
  };
  const cache = new Map<string, ReturnType<NameReader>>();
  return (path) => {
    const names = cache.get(path) ?? read(path);
    cache.set(path, names);
    return names;
  };
}

function similarNames(symbol: string, names: Iterable<string>): string {
  const wanted = partsOf(symbol).at(-1) ?? symbol;
  const lower = wanted.toLowerCase();
  const isSimilar = (name: string) =>
    distance(lower, name) <= lower.length / 3 ||
    (name.length > 5 && (lower.includes(name) || name.includes(lower)));
  return didYouMean(
    nearest(
      wanted,
      unique(names).filter((name) => name !== wanted && isSimilar(name.toLowerCase())),
    ),
  );
}
