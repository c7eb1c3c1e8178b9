import { join } from "node:path";
import type { SearchOptions } from "../../core/checks/facts";
import { bytesOfWord } from "../../core/encoding";
import { globMatcher } from "../../core/globs";
import { folderOf, foldersAbove, isUnder, nameOf } from "../../core/paths";
import { addCheckout, emptyLayout, isCheckout, searchCheckouts, type Layout } from "../../explore/checkouts";
import type { Files } from "../../explore/disk-files";
import { Git } from "../../explore/git";
import { MAX_PATH_ARGUMENTS } from "../../explore/limits";
import { ripgrepPaths } from "./ripgrep";

export interface RipgrepListing extends Pick<Files, "search"> {
  files: string[];
  layout: Layout;
}

/** Outside git, an ignore file above the workspace belongs to something else. */
const PLAIN_FOLDER_FLAGS = ["--no-require-git", "--no-ignore-parent"];

/**
 * ripgrep skips all that an ignore file names, so git supplies the tracked files among those. `excluded` are the
 * globs of the editor's settings. Undefined if ripgrep could not run.
 */
export async function listByRipgrep(
  program: string,
  root: string,
  excluded: string[],
  signal: AbortSignal,
): Promise<RipgrepListing | undefined> {
  const isInGit = await new Git(root).isRepository();
  const globs = [".git", ...excluded.map((glob) => (glob.startsWith("**") ? glob : `/${glob}`))];
  const scope = [...(isInGit ? [] : PLAIN_FOLDER_FLAGS), ...globs.map((glob) => `--glob=!${glob}`)];
  const layout = emptyLayout();
  const [found] = await Promise.all([
    ripgrepPaths(program, root, [...scope, "--files"], ["."], signal),
    isInGit && addCheckout(layout, root, "", signal),
  ]);
  if (!found) return undefined;
  if (!isInGit) await addClones(layout, root, found, signal);

  const unread = [...layout.worktrees, ...layout.gaps.refused];
  const listed = new Set(found.filter((path) => !unread.some((folder) => isUnder(folder, path))));
  const matchers = excluded.flatMap((glob) => globMatcher(glob.replace(/\/$/, "")) ?? []);
  const isExcluded = (path: string) =>
    matchers.some((matches) => [path, ...foldersAbove(path)].some(matches));
  const skipped = layout.checkouts
    .flatMap(({ tracked }) => tracked)
    .filter((path) => !listed.has(path) && !isExcluded(path));
  return {
    files: [...listed, ...skipped],
    layout,
    async search(words, signal, options) {
      // ripgrep searches a file that is named to it, ignored or not. Too many to name are left to git.
      const named = skipped.length <= MAX_PATH_ARGUMENTS ? skipped : undefined;
      const [byRipgrep, byGit] = await Promise.all([
        ripgrepPaths(
          program,
          root,
          [...scope, ...searchFlags(words, options)],
          [".", ...(named ?? [])],
          signal,
        ),
        named ? [] : searchCheckouts(layout, words, signal, options),
      ]);
      return byRipgrep && byGit && [...byRipgrep, ...byGit];
    },
  };
}

function searchFlags(words: string[], options?: SearchOptions): string[] {
  return [
    "--files-with-matches",
    options?.wholeWords ? "--word-regexp" : "--ignore-case",
    "--no-unicode",
    ...words
      .flatMap(bytesOfWord)
      .map((bytes) => `--regexp=${Buffer.from(bytes).toString("hex").replace(/../g, "\\x$&")}`),
  ];
}

/** In a plain folder of clones, only those with an ignore file can have files that ripgrep skipped. */
async function addClones(layout: Layout, root: string, files: string[], signal: AbortSignal): Promise<void> {
  const folders = files.filter((path) => nameOf(path) === ".gitignore").map(folderOf);
  for (const folder of folders.sort()) {
    const isKnown = layout.checkouts.some(({ prefix }) => folder.startsWith(prefix));
    if (folder && !isKnown && (await isCheckout(join(root, folder)))) {
      await addCheckout(layout, root, `${folder}/`, signal);
    }
  }
}
