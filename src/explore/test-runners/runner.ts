import { quote } from "shell-quote";
import { tally } from "../../core/collections";
import { familyOf, holdsTestCases, isNamedAsTest } from "../../core/file-roles";
import { folderOf, foldersAbove, isUnder, joinPaths, nameOf, sharedDepth } from "../../core/paths";
import type { Program } from "../commands/program";
import type { Repository } from "../repository";

/** A folder that may be a package, above the file at `path`. */
export interface Place {
  folder: string;
  path: string;
  repository: Repository;
}

export interface Runner {
  framework: string;
  /** Runs from the repository's root. */
  command: string;
  scripts?: string[];
  /** Where the tests are. Defaults to the package's test folders. */
  locations?: string[];
}

/** All that we know of one way to run tests. */
export interface TestRunner {
  /** The language family that it tests. Unset for a runner of any language, such as make. */
  family?: string;
  /** What is known of its programs, by name. The commands in a plan are checked against that. */
  programs?: Record<string, Program>;
  /** Gives nothing unless the folder is a package that it can test. */
  detect(place: Place): Promise<Runner | undefined> | Runner | undefined;
}

/** Framework names, each with a pattern that detects it. The first match wins. */
export type Signs = Record<string, RegExp>;

const TESTS_TO_SAMPLE = 8;

/** A name from the repository as one argument. `quote` alone would also escape the harmless `:` and `@`. */
export function shellWord(name: string): string {
  const word = name.startsWith("-") ? `./${name}` : name;
  return /^[\w@:./+-]+$/.test(word) ? word : quote([word]);
}

export function runIn(folder: string, command: string): string {
  return folder ? `cd ${shellWord(folder)} && ${command}` : command;
}

/** `path` as seen from a folder that holds it. */
export function below(folder: string, path: string): string {
  return folder ? path.slice(folder.length + 1) : path;
}

export function hasAnyFile({ folder, repository }: Place, ...names: string[]): boolean {
  return names.some((name) => repository.has(joinPaths(folder, name)));
}

export function readIn({ folder, repository }: Place, name: string): Promise<string | undefined> {
  return repository.read(joinPaths(folder, name));
}

/** The texts of those files that exist, as one. */
export async function readAllIn(place: Place, names: string[]): Promise<string> {
  return (await Promise.all(names.map((name) => readIn(place, name)))).join("\n");
}

/** The place and those above it, up to the root. */
export function upFrom(place: Place): Place[] {
  return place.folder
    ? [place, ...foldersAbove(place.folder).map((folder) => ({ ...place, folder }))]
    : [place];
}

export function namesIn({ folder, repository }: Place, pattern: RegExp): string[] {
  return repository.files
    .filter((file) => pattern.test(file) && folderOf(file) === folder)
    .map((file) => below(folder, file));
}

const testsByListing = new WeakMap<readonly string[], string[]>();

export function testsUnder(folder: string, { files }: Repository): string[] {
  const tests = testsByListing.get(files) ?? files.filter(holdsTestCases);
  testsByListing.set(files, tests);
  return tests.filter((test) => isUnder(folder, test));
}

/** A package's tests without those of the packages inside it, each of which has its own `manifest`. */
export function ownTests({ folder, repository }: Place, manifest: string): string[] {
  return testsUnder(folder, repository).filter(
    (test) => foldersAbove(test).find((above) => repository.has(joinPaths(above, manifest))) === folder,
  );
}

/** The folders of the tests in the language of `subject`: the nearest to it first, then the fullest. */
export function locationsOf(tests: string[], subject: string): string[] {
  const alike = tests.filter((test) => familyOf(test) === familyOf(subject));
  const candidates = alike.length > 0 ? alike : tests;
  // If most of the files are named as tests, the others are probably helpers or fixtures.
  const named = candidates.filter(isNamedAsTest);
  const mirrored = `/${nameOf(folderOf(subject))}`;
  // A test folder often mirrors the source's, as `test/models` does `app/models`.
  const nearness = (folder: string) =>
    sharedDepth(`${folder}/`, subject) +
    Number(folder.endsWith(mirrored)) +
    Number(folder === folderOf(subject));
  return tally((named.length * 2 > candidates.length ? named : candidates).map(folderOf))
    .sort(([left], [right]) => nearness(right) - nearness(left))
    .map(([folder]) => folder || ".");
}

export function frameworkIn(text: string, signs: Signs): string | undefined {
  return Object.entries(signs).find(([, sign]) => sign.test(text))?.[0];
}

/** The frameworks that a sample of the tests use, the commonest first. Empty if none is detected. */
export async function frameworksOfTests(
  tests: string[],
  signs: Signs,
  repository: Repository,
): Promise<string> {
  const step = Math.ceil(tests.length / TESTS_TO_SAMPLE);
  const texts = await Promise.all(
    tests.filter((_, index) => index % step === 0).map((test) => repository.read(test)),
  );
  return tally(texts.flatMap((text = "") => frameworkIn(text, signs) ?? []))
    .map(([name]) => name)
    .join(", ");
}
