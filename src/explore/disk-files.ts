import ignore, { type Ignore } from "ignore";
import { readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { SearchOptions } from "../core/checks/facts";
import { decodeLoosely } from "../core/encoding";
import { addCheckout, emptyLayout, searchCheckouts, type Layout } from "./checkouts";
import { MAX_FILES } from "./limits";

export interface Files {
  root: string;
  /** The name of the tool behind `search`, for diagnostics. */
  engine: string;
  /** Every file that is tracked or not ignored, relative to the root, with forward slashes. */
  list: (signal: AbortSignal) => Promise<readonly string[]>;
  /** What the latest listing found out about the checkouts. */
  layout?: () => Layout;
  read(path: string): Promise<string>;
  /** A fast search for files with any of these words, by default in any case. Undefined if it is unavailable. */
  search: (words: string[], signal: AbortSignal, options?: SearchOptions) => Promise<string[] | undefined>;
}

export function diskFiles(root: string): Required<Files> {
  let latest = { layout: emptyLayout(), isByGit: false };
  return {
    root,
    engine: "git grep",
    async list(signal) {
      const layout = emptyLayout();
      await addCheckout(layout, root, "", signal);
      // Git lists nothing in a folder that an outer repository ignores.
      const isByGit = filesIn(layout).length + layout.gaps.sparse.length > 0;
      const walked = isByGit ? [] : await walk(root, layout, signal);
      latest = { layout, isByGit };
      return [...walked, ...filesIn(layout)];
    },
    layout: () => latest.layout,
    read: async (path) => decodeLoosely(await readFile(join(root, path))),
    search: async (...query) => (latest.isByGit ? searchCheckouts(latest.layout, ...query) : undefined),
  };
}

function filesIn({ checkouts }: Layout): string[] {
  return checkouts.flatMap(({ files }) => files);
}

interface IgnoreFile {
  prefix: string;
  rules: Ignore;
}

/**
 * Lists a plain folder as git would, and stops once it is past the limit. Links are not followed. Clones in it
 * are left to git, and go into `layout`.
 */
async function walk(root: string, layout: Layout, signal: AbortSignal): Promise<string[]> {
  const files: string[] = [];
  const visit = async (prefix: string, outer: IgnoreFile[]): Promise<void> => {
    signal.throwIfAborted();
    const entries = await readdir(join(root, prefix), { withFileTypes: true }).catch(() => []);
    const isClone = prefix !== "" && entries.some(({ name }) => name === ".git");
    if (isClone && (await addCheckout(layout, root, prefix, signal))) return;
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
