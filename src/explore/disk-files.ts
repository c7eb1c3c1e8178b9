import ignore, { type Ignore } from "ignore";
import { access, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { SearchOptions } from "../core/checks/facts";
import { decodeLoosely } from "../core/encoding";
import { Git } from "./git";
import { MAX_FILES } from "./limits";

export interface Files {
  root: string;
  /** The name of the tool behind `search`, for diagnostics. */
  engine: string;
  /** Every file that is not ignored, relative to the root, with forward slashes. */
  list: (signal: AbortSignal) => Promise<readonly string[]>;
  read(path: string): Promise<string>;
  /** A fast search for files with any of these words, by default in any case. Undefined if it is unavailable. */
  search(words: string[], signal: AbortSignal, options?: SearchOptions): Promise<string[] | undefined>;
}

export function diskFiles(root: string): Files {
  /** The folders that git has listed, as prefixes of a path: the root and its submodules. */
  let checkouts: { prefix: string; git: Git }[] = [];
  return {
    root,
    engine: "git grep",
    async list(signal) {
      const parts = await listByGit(root, "", signal);
      checkouts = parts.map(({ prefix }) => ({ prefix, git: new Git(join(root, prefix)) }));
      return parts.length > 0 ? parts.flatMap(({ files }) => files) : walk(root, signal);
    },
    read: async (path) => decodeLoosely(await readFile(join(root, path))),
    async search(words, signal, options) {
      const found: (string[] | undefined)[] = [];
      for (const { prefix, git } of checkouts) {
        found.push((await git.filesContaining(words, signal, options))?.map((path) => prefix + path));
      }
      return found.length > 0 && found.every((paths) => paths !== undefined) ? found.flat() : undefined;
    },
  };
}

async function listByGit(
  root: string,
  prefix: string,
  signal: AbortSignal,
): Promise<{ prefix: string; files: string[] }[]> {
  const git = new Git(join(root, prefix));
  const own = await git.files(signal);
  if (own.length === 0) return [];
  // Seen from a subfolder, the repository's `.gitmodules` is out of sight.
  const mayHaveSubmodules = own.includes(".gitmodules") || !(await isCheckout(join(root, prefix)));
  const submodules = mayHaveSubmodules ? await git.submodules(signal) : [];
  const parts = [
    { prefix, files: own.filter((path) => !submodules.includes(path)).map((path) => prefix + path) },
  ];
  for (const path of submodules) {
    if (await isCheckout(join(root, prefix, path))) {
      parts.push(...(await listByGit(root, `${prefix}${path}/`, signal)));
    }
  }
  return parts;
}

function isCheckout(folder: string): Promise<boolean> {
  return access(join(folder, ".git")).then(
    () => true,
    () => false,
  );
}

interface IgnoreFile {
  prefix: string;
  rules: Ignore;
}

/** Lists a plain folder as git would, and stops once it is past the limit. Links are not followed. */
async function walk(root: string, signal: AbortSignal): Promise<string[]> {
  const files: string[] = [];
  const visit = async (prefix: string, outer: IgnoreFile[]): Promise<void> => {
    signal.throwIfAborted();
    const entries = await readdir(join(root, prefix), { withFileTypes: true }).catch(() => []);
    const ignoreFiles = [...outer];
    if (entries.some((entry) => entry.name === ".gitignore" && entry.isFile())) {
      ignoreFiles.push({
        prefix,
        rules: ignore().add(await readFile(join(root, prefix, ".gitignore"), "utf8")),
      });
    }
    for (const entry of entries) {
      const path = prefix + entry.name + (entry.isDirectory() ? "/" : "");
      if (files.length > MAX_FILES || isIgnored(path, ignoreFiles)) continue;
      if (entry.isDirectory()) await visit(path, ignoreFiles);
      else if (entry.isFile()) files.push(path);
    }
  };
  await visit("", [
    { prefix: "", rules: ignore().add([".git", ".hg", ".svn", "node_modules", "__pycache__", ".venv"]) },
  ]);
  return files;
}

/** The ignore file nearest to a path has the last word. */
function isIgnored(path: string, ignoreFiles: IgnoreFile[]): boolean {
  const verdicts = ignoreFiles.map(({ prefix, rules }) => rules.test(path.slice(prefix.length)));
  return verdicts.findLast(({ ignored, unignored }) => ignored || unignored)?.ignored ?? false;
}
