import { tally } from "../core/collections";
import { isCode, isProse, isSupporting, languageOf } from "../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, stemOf } from "../core/paths";
import type { Document, Overview } from "./evidence";
import type { Repository } from "./repository";

export const GUIDES = [
  "AGENTS.md",
  "CLAUDE.md",
  "CONTRIBUTING.md",
  "CONTRIBUTING.rst",
  ".github/CONTRIBUTING.md",
  ".github/pull_request_template.md",
  ".github/PULL_REQUEST_TEMPLATE.md",
];
const MAX_GUIDES = 8;

export async function overviewOf({ files, git }: Repository): Promise<Overview> {
  const [branch, commit] = await Promise.all([git.branch(), git.head()]);
  const languages = tally(files.flatMap((path) => languageOf(path) ?? []));
  const leading = languages[0]?.[1] ?? 0;
  return {
    branch,
    commit,
    fileCount: files.length,
    languages: languages.filter(([, count]) => count >= leading / 10).map(([language]) => language),
    folders: tally(files.flatMap((path) => /^[^./][^/]*(?=\/)/.exec(path)?.[0] ?? [])).slice(0, 12),
  };
}

/**
 * What the team has written down about working here: the guides at the root and beside the files in
 * question, then the architecture map, then pages from the given folders, those in `ranking` first.
 */
export async function guidesFor(
  paths: string[],
  contextFolders: string[],
  ranking: string[],
  repository: Repository,
): Promise<Document[]> {
  const nearby = repository.files.filter(
    (file) =>
      file.includes("/") &&
      /^(AGENTS|CLAUDE)\.md$/.test(nameOf(file)) &&
      paths.some((path) => isUnder(folderOf(file), path)),
  );
  const folders = contextFolders.map((folder) => joinPaths(folder));
  const pages = repository.files.filter(
    (file) => isProse(file) && folders.some((folder) => isUnder(folder, file)),
  );
  const wanted = new Set([
    ...GUIDES.filter((guide) => repository.has(guide)),
    ...nearby,
    ...pages.filter((path) => nameOf(path) === "architecture.md"),
    ...ranking.filter((path) => pages.includes(path)),
    ...pages,
  ]);
  const guides: Document[] = [];
  for await (const guide of repository.readEach([...wanted].slice(0, MAX_GUIDES))) guides.push(guide);
  return guides;
}

/** The import and file-naming conventions that a new file should follow. */
export function styleOf(documents: Document[], { files }: Repository): string[] {
  const text = documents.map((document) => document.text).join("\n");
  const conventions: [string, RegExp][] = [
    ["ES module imports", /^import .* from ["']/m],
    ["CommonJS require()", /= require\(["']/],
    ["relative imports with a file extension", /from ["']\.[^"']*\.[cm]?[jt]sx?["']/],
    ["imports through a path alias", /from ["'][@~#]\//],
    ["relative Python imports", /^from \.\S* import/m],
    ["absolute Python imports", /^from \w+\.\S+ import/m],
  ];
  const namings = files
    .filter(
      (path) =>
        isCode(path) && languageOf(path) === languageOf(documents[0]?.path ?? "") && !isSupporting(path),
    )
    .flatMap((path) => namingOf(stemOf(path)) ?? []);
  const [naming] = tally(namings)[0] ?? [];
  return [
    ...conventions.filter(([, pattern]) => pattern.test(text)).map(([convention]) => convention),
    ...(naming ? [`${naming} file names`] : []),
  ];
}

function namingOf(stem: string): string | undefined {
  if (/^[A-Z]/.test(stem)) return "PascalCase";
  if (/[a-z][A-Z]/.test(stem)) return "camelCase";
  if (/[a-z]_[a-z]/.test(stem)) return "snake_case";
  return stem.includes("-") ? "kebab-case" : undefined;
}
