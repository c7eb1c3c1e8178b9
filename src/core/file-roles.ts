// What a file is for, as far as its path tells.

import languages from "./generated/languages.json";
import { extensionOf, nameOf } from "./paths";

/** Generated from `explore/languages`, which this code may not import. */
const LANGUAGES = new Map<string, { name: string; family: string }>(
  Object.entries(languages).flatMap(([name, { extensions, family }]) =>
    extensions.map((extension) => [`.${extension}`, { name, family }]),
  ),
);

// Below the root, `testing/` and a Python or PHP package's `test/` hold test utilities that a library ships,
// not tests. In Go, `spec/` is an ordinary package.
const TEST_FOLDER =
  /^(test|testing)\/|(^|\/)(tests|testdata|__tests__|__mocks__|e2e|specs?(?!\/.*\.go$)|test(?!\/.*\.(py|php)$))\//i;
/** Among an application's screens and handlers, a folder called `test` or `specs` is a feature's name. */
const FEATURE_FOLDER =
  /(^|\/)(components|pages|routes|views|screens|features|controllers|models|(src|app)\/(app|api)|\(\w+\))\/(.*\/)?(tests?|specs?)\/.*\.([cm]?[jt]sx?|vue|svelte|rb)$|(^|\/)app\/(.*\/)?(tests?|specs?)\/(.*\/)?(page|layout|route)\.[jt]sx?$/;
/** .NET and Xcode projects such as `Shop.Tests`, and Gradle source sets such as `src/androidTest`. */
const TEST_PROJECT =
  /(\.(Unit|Integration)?Test|\.Specs|[a-zA-Z\d.]Tests)(\.[A-Z]\w*)*\/|(^|\/)src\/([a-z]\w*Test|test[A-Z])\w*\/(java|kotlin|scala|res\w*)\//;
// `Spec` marks a test only in Swift and Scala: elsewhere a class such as `KeySpec` is ordinary code.
const TEST_NAME =
  /^test_|^tests?\.|[._-](test|spec|unittest)s?\.|\.(cy|e2e)\.|[a-z0-9]Tests?\.(java|kt|cs|swift|php|scala)$|Spec\.(swift|scala)$/;
/** A program's own `test` command. */
const TEST_COMMAND = /(^|\/)(commands?|cmd)\/test\.\w+$/;
/** Folders below this root are a JVM package name, so `com/example/demo` says nothing of a file's purpose. */
const MAIN_SOURCE_ROOT = /(^|\/)src\/(main|[a-z]\w*Main)\/(java|kotlin|scala)\//;
const SUPPORTING_FOLDER =
  /(^|\/)(docs?|examples?|demos?|samples?|fixtures?|bench(es|marks?)?|vendor|node_modules|third[_-]?party|3rdparty|dist|\.github)\/|^deps\//i;
const SUPPORTING_PROJECT = /\.(Benchmarks?|Samples?|Examples?|Demos?)\/|(^|\/)Pods\//;
const FIXTURE_FOLDER = /(^|\/)_*(fixtures?|testFixtures|testdata|mocks|roots|(tap-)?snapshots)_*\//i;
/** An `index` file counts as a helper, unless it is directly in the test folder. */
const HELPER_PATH = /(^|\/)_*(helpers?|utils?|support)_*\/|(?<!(^|\/)tests?)\/index\.\w+$/i;
const HELPER_NAME =
  /^(__init__|conftest|fixtures?|helpers?|utils?|setup|models|urls|mod)\.(d\.)?\w+$|^test_helper\./i;
/** These languages' runners find tests by file or class name, so other files in a test folder are helpers. */
const FOUND_BY_NAME = /\.(go|rb|java|kt|scala|cs|php|swift)$/;
const CASES_NAME =
  /_(test|spec)\.(go|rb)$|^test_.*\.rb$|^Test[A-Z]\w*\.(java|kt)$|TestCase\.java$|(Tests?|Specs?|Suite|IT|Facts|Fixture|Should)(\.\w+)+$/;
/** A numbered file or folder, which may lie one folder down, as in `migrations/mysql/16_add_cap.sql`. */
const MIGRATION =
  /(^|\/)(migrations?|migrate|drizzle|evolutions|alembic\/versions|db\/changelog)\/([\w-]+\/)?([Vm]?\d|Version\d|[0-9a-f]{12}_)/i;
const PROSE = /\.(mdx?|rst|txt|adoc)$/i;

export function languageOf(path: string): string | undefined {
  return LANGUAGES.get(extensionOf(path))?.name;
}

/** The name shared by a group of languages whose files import and test each other. */
export function familyOf(path: string): string | undefined {
  return LANGUAGES.get(extensionOf(path))?.family;
}

export function isCode(path: string): boolean {
  return languageOf(path) !== undefined;
}

export function looksLikePath(text: string): boolean {
  return !/[\s:*]/.test(text) && (isCode(text) || isProse(text) || /\w\/.*\.\w+$/.test(text));
}

export function isProse(path: string): boolean {
  return PROSE.test(path);
}

export function isNotebook(path: string): boolean {
  return extensionOf(path) === ".ipynb";
}

/** A build or a code generator writes such a file, so it need not be there. */
export function isBuilt(path: string): boolean {
  return /\/(dist|build|out|target|coverage|node_modules|gen|_*generated_*)\/|[._](generated|gen|g|pb2?)\./.test(
    path,
  );
}

export function isLockFile(path: string): boolean {
  return /[.-]lock(b|\.json|\.yaml)?$|^go\.sum$/.test(nameOf(path));
}

export function isTest(path: string): boolean {
  if (!isCode(path)) return false;
  const significantPath = withoutPackage(path);
  return isInTestFolder(significantPath) || isNamedAsTest(significantPath);
}

/** A test file that holds cases, as opposed to the helpers beside it. */
export function holdsTestCases(path: string): boolean {
  if (!isTest(path)) return false;
  const name = nameOf(path);
  if (FIXTURE_FOLDER.test(path) || HELPER_NAME.test(name)) return false;
  return FOUND_BY_NAME.test(name) ? CASES_NAME.test(name) : isNamedAsTest(path) || !HELPER_PATH.test(path);
}

/**
 * Tests with their fixtures, documentation, examples and other people's code: they repeat a ticket's words
 * but rarely hold its cause.
 */
export function isSupporting(path: string): boolean {
  const significantPath = withoutPackage(path);
  return (
    isProse(path) ||
    isInTestFolder(significantPath) ||
    SUPPORTING_FOLDER.test(significantPath) ||
    SUPPORTING_PROJECT.test(significantPath) ||
    (isCode(significantPath) && isNamedAsTest(significantPath))
  );
}

/** Whether the name alone, wherever the file lies, says that it is a test. */
export function isNamedAsTest(path: string): boolean {
  return TEST_NAME.test(nameOf(path)) && !TEST_COMMAND.test(path);
}

function isInTestFolder(path: string): boolean {
  const feature = FEATURE_FOLDER.exec(path);
  // The feature's own folder does not count, but a test folder above or below it does.
  const rest = feature ? path.slice(0, feature.index) + feature[0].replace(/\/(tests?|specs?)\//, "/") : path;
  return TEST_FOLDER.test(rest) || TEST_PROJECT.test(path);
}

/** Drops the JVM package folders and the file name from a path under a main source root. */
function withoutPackage(path: string): string {
  const root = MAIN_SOURCE_ROOT.exec(path);
  return root ? path.slice(0, root.index + root[0].length) : path;
}

/** Orders source code before tests, and those before everything else. */
export function codeFirst(left: string, right: string): number {
  const rankOf = (path: string) => (isCode(path) ? Number(isSupporting(path)) : 2);
  return rankOf(left) - rankOf(right);
}

export function isMigration(path: string): boolean {
  return MIGRATION.test(path) && !isProse(path) && !isInTestFolder(path);
}

export function isSchema(path: string): boolean {
  return /(^|\/)(schema\.(sql|rb)|structure\.sql)$|\.prisma$/i.test(path) && !isInTestFolder(path);
}
