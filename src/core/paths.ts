import { distance } from "fastest-levenshtein";

// Every path here is relative to the repository and has forward slashes.

export const TICKETS_FOLDER = ".tickets";

const LANGUAGES: Record<string, string> = Object.fromEntries(
  Object.entries({
    TypeScript: "ts tsx mts cts",
    JavaScript: "js jsx mjs cjs",
    Python: "py pyi pyx",
    Go: "go",
    Rust: "rs",
    Java: "java",
    Kotlin: "kt kts",
    Scala: "scala",
    "C#": "cs",
    Ruby: "rb",
    PHP: "php",
    Swift: "swift",
    C: "c h",
    "C++": "cc cpp cxx hpp",
    "Objective-C": "m mm",
    Dart: "dart",
    Elixir: "ex exs",
    Lua: "lua",
    Vue: "vue",
    Svelte: "svelte",
    Shell: "sh bash",
  }).flatMap(([language, extensions]) =>
    extensions.split(" ").map((extension) => [`.${extension}`, language]),
  ),
);

// Deeper down, `testing/` and a Python package's `test/` are tools for testing that a library ships.
const TEST_FOLDER = /^(test|testing)\/|(^|\/)(tests|specs?|__tests__|e2e|test(?!\/.*\.py$))\//i;
const TEST_NAME =
  /^test_|^tests?\.|[._-](test|spec)s?\.|[a-z0-9](Test|Spec)s?\.(java|kt|cs|swift|php|scala)$/;

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Empty for a file at the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

export function extensionOf(path: string): string {
  return /(?<=.)\.[^.]+$/.exec(nameOf(path))?.[0].toLowerCase() ?? "";
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/(?<=.)\..*$/, "");
}

/** Joins and tidies paths. A result outside the repository starts with `..`. */
export function joinPaths(...paths: string[]): string {
  const segments: string[] = [];
  for (const segment of paths.flatMap((path) => path.split(/[\\/]/))) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export function isInsideRepository(path: string): boolean {
  return !/^([\\/~]|[a-z]:)/i.test(path) && !/^\.\.(\/|$)|(^|\/)\.git(\/|$)|^$/i.test(joinPaths(path));
}

export function isUnder(folder: string, path: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

export function languageOf(path: string): string | undefined {
  return LANGUAGES[extensionOf(path)];
}

export function isCode(path: string): boolean {
  return languageOf(path) !== undefined;
}

export function looksLikePath(text: string): boolean {
  return !/[\s:*]/.test(text) && (isCode(text) || isProse(text) || /\w\/.*\.\w+$/.test(text));
}

export function isProse(path: string): boolean {
  return /\.(mdx?|rst|txt|adoc)$/i.test(path);
}

export function isTest(path: string): boolean {
  return isCode(path) && (TEST_FOLDER.test(path) || TEST_NAME.test(nameOf(path)));
}

/** A test file that holds cases, as opposed to the helpers beside it. */
export function holdsTestCases(path: string): boolean {
  const isHelper = /^(__init__|conftest|fixtures?|helpers?|utils?|setup|index|models|urls)$/i.test(
    stemOf(path),
  );
  return isTest(path) && !isHelper && !/(^|\/)_*(fixtures?|helpers?|utils?|support|roots)_*\//i.test(path);
}

/** Tests with their fixtures, documentation and examples: they repeat a ticket's words but rarely hold its cause. */
export function isSupporting(path: string): boolean {
  const folders =
    /(^|\/)(docs?|examples?|demos?|samples?|fixtures?|bench(es|marks?)?|vendor|dist|\.github)\//i;
  return isTest(path) || isProse(path) || TEST_FOLDER.test(path) || folders.test(path);
}

/** Orders source code before tests, and those before everything else. */
export function codeFirst(left: string, right: string): number {
  const rankOf = (path: string) => (isCode(path) ? Number(isSupporting(path)) : 2);
  return rankOf(left) - rankOf(right);
}

export function isMigration(path: string): boolean {
  return (
    /(^|\/)(migrations?|migrate|alembic\/versions)\/(V?\d|[0-9a-f]{12}_)/i.test(path) &&
    !TEST_FOLDER.test(path)
  );
}

export function isSchema(path: string): boolean {
  return /(^|\/)(schema\.(sql|rb)|structure\.sql)$|\.prisma$/i.test(path) && !TEST_FOLDER.test(path);
}

/** The files that a path may mean: itself if it exists, else all that end with it. */
export function filesMeantBy(path: string, files: readonly string[]): string[] {
  const wanted = joinPaths(path).normalize();
  const matches = files.filter((file) => `/${file.normalize()}`.endsWith(`/${wanted}`));
  const exact = matches.find((file) => file.normalize() === wanted);
  return exact === undefined ? matches : [exact];
}

/** Up to three files that a wrong path was probably meant to be. */
export function similarPaths(path: string, files: readonly string[]): string[] {
  const stem = stemOf(path).toLowerCase();
  const isSimilar = (other: string) =>
    distance(stem, other) <= stem.length / 3 ||
    (Math.min(stem.length, other.length) > 2 && (stem.includes(other) || other.includes(stem)));
  const similar = files.filter((file) => isSimilar(stemOf(file).toLowerCase()));
  return nearest(
    path,
    similar.length > 0 ? similar : files.filter((file) => folderOf(file) === folderOf(path)),
  );
}

export function nearest(wanted: string, candidates: readonly string[]): string[] {
  return candidates
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate) }))
    .sort((left, right) => left.edits - right.edits)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
