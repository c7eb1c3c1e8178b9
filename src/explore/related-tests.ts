import { groupBy } from "../core/collections";
import { familyOf, holdsTestCases, isSupporting, isTest } from "../core/file-roles";
import { folderOf, foldersAbove, isUnder, joinPaths, nameOf, sharedDepth, stemOf } from "../core/paths";
import { sharedTerms, termsIn } from "../core/terms";
import type { Repository } from "./repository";

const MAX_TESTS = 3;
const MANIFESTS = ["package.json", "pyproject.toml", "Cargo.toml", "composer.json"];
const TEST_AFFIX =
  /^test[_-]|^Test(?=[A-Z])|[_-](unit)?(test|spec)s?$|(?<=.)(Tests?|Specs?|TestCase|Suite|Facts|IT)$/g;
/** A file or folder with such a name is matched by its parent folder's name instead. */
const GENERIC_NAME = /^(index|__init__|mod|lib|main|src|_*tests?_*|specs?)$/;

/**
 * Tests that are named after the file or import it. Those that also match the ticket, by `scores` from 0 to
 * 1, come first. If `text` has inline tests, the file itself is listed first.
 */
export function testsOf(
  path: string,
  importers: readonly string[],
  scores: ReadonlyMap<string, number>,
  repository: Repository,
  text = "",
): string[] {
  const named = testsNamedAfter(path, importers, repository);
  const folderTerms = termsIn(folderOf(path));
  const strengthOf = (test: string) =>
    (named.includes(test) ? 0.6 : 0) +
    (importers.includes(test) ? 0.5 : 0) +
    (scores.get(test) ?? 0) +
    sharedTerms(termsIn(test), folderTerms).length / 10;
  const tests = [...new Set([...named, ...importers.filter(holdsTestCases)])]
    .filter((test) => test !== path)
    .map((test) => ({ test, strength: strengthOf(test) }))
    .sort((left, right) => right.strength - left.strength)
    .map(({ test }) => test);
  return [...(hasInlineTests(path, text) ? [path] : []), ...tests].slice(0, MAX_TESTS);
}

/** `#[cfg(test)]` alone is not enough: it also marks helpers, and modules whose tests are in another file. */
export function hasInlineTests(path: string, text: string): boolean {
  return (
    path.endsWith(".rs") && /^[ \t]*(#\[(\w+::)?(rs)?test\b|#\[cfg\(test\)\]\s*mod tests?\s*\{)/m.test(text)
  );
}

/** Where several files share a name, a test of that name belongs to those it imports or lies closest to. */
function testsNamedAfter(path: string, importers: readonly string[], repository: Repository): string[] {
  const family = familyOf(path);
  const namesakes = filesAbout(subjectOf(path), repository.files).filter(
    (file) => family === undefined || familyOf(file) === family,
  );
  const rivals = namesakes.filter((file) => !isSupporting(file));
  const tests = namesakes.filter(holdsTestCases);
  if (family === "Go") return tests.filter((test) => folderOf(test) === folderOf(path));
  const isOurs = (test: string) =>
    !isInOtherPackage(test, path, repository) &&
    rivals.every((rival) => closeness(test, rival) <= closeness(test, path));
  return tests.filter((test) => importers.includes(test) || isOurs(test));
}

const filesBySubject = new WeakMap<readonly string[], Map<string, string[]>>();

function filesAbout(subject: string, files: readonly string[]): string[] {
  const groups = filesBySubject.get(files) ?? groupBy(files, subjectOf);
  filesBySubject.set(files, groups);
  return groups.get(subject) ?? [];
}

/** Java and .NET are left out, since there a package of tests often stands beside the one that it tests. */
function isInOtherPackage(test: string, path: string, repository: Repository): boolean {
  return foldersAbove(test).some(
    (folder) => !isUnder(folder, path) && MANIFESTS.some((name) => repository.has(joinPaths(folder, name))),
  );
}

/** What a file is about, spelled so that `late-fee.js` and `LateFeeSpec.js` agree. */
function subjectOf(path: string): string {
  const stem = isTest(path) ? stemOf(path).replace(TEST_AFFIX, "") : stemOf(path);
  const name = GENERIC_NAME.test(stem) ? folderName(folderOf(path)) : stem;
  // Rails tests `loans_controller.rb` in `requests/loans_spec.rb`.
  return name.replace(/_controller$|[_-]/g, "").toLowerCase();
}

function folderName(folder: string): string {
  return GENERIC_NAME.test(nameOf(folder))
    ? folderName(folderOf(folder))
    : nameOf(folder).replace(TEST_AFFIX, "");
}

/** A test lies in its subject's package, or in folders that mirror its subject's. */
function closeness(test: string, source: string): number {
  const folders = new Set(folderOf(test).split("/"));
  const shared = folderOf(source)
    .split("/")
    .filter((folder) => folders.has(folder));
  return sharedDepth(test, source) + shared.length;
}
