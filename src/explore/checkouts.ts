// A folder may hold several checkouts: its own, its submodules, and clones that git knows nothing of.

import { access, readdir, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { SearchOptions } from "../core/checks/facts";
import type { Gaps } from "../core/gaps";
import { Memo } from "../core/memo";
import { folderOf, nameOf } from "../core/paths";
import { Git } from "./git";

export interface Checkout {
  /** What makes its own paths relative to the root: empty, or its folder and a slash. */
  prefix: string;
  git: Git;
  /** The plain files on disk that git tracks, whatever the ignore files say. */
  tracked: string[];
  /** The same with links, and with the new files that are not ignored. */
  files: string[];
}

/** All paths are relative to the root. */
export interface Layout {
  checkouts: Checkout[];
  /** The folders of linked worktrees. They are left out, since they would double every file. */
  worktrees: string[];
  gaps: Gaps;
}

export function emptyLayout(): Layout {
  return { checkouts: [], worktrees: [], gaps: { sparse: [], submodules: [], refused: [] } };
}

/** Adds the checkout at `prefix`, and those inside it. False if git cannot list it. */
export async function addCheckout(
  layout: Layout,
  root: string,
  prefix: string,
  signal: AbortSignal,
): Promise<boolean> {
  const git = new Git(join(root, prefix));
  const entries = await git.entries(signal);
  // In a submodule whose `.git` is broken, the outer repository answers, and lists only the submodule itself.
  if (!entries || entries[0]?.path === "./") return false;
  const checkout: Checkout = { prefix, git, tracked: [], files: [] };
  layout.checkouts.push(checkout);
  const isOnDisk = presenceIn(root);
  for (const { path: own, kind, isSkipped } of entries) {
    const path = prefix + own;
    // People also mark a file as skipped to keep their local edits to it out of commits.
    if (isSkipped && !(await isOnDisk(path))) {
      layout.gaps[kind === "checkout" ? "submodules" : "sparse"].push(path);
    } else if (kind === "checkout") {
      await addInner(layout, root, path, git, signal);
    } else {
      checkout.files.push(path);
      if (kind === "tracked") checkout.tracked.push(path);
    }
  }
  return true;
}

async function addInner(layout: Layout, root: string, folder: string, outer: Git, signal: AbortSignal) {
  if (!(await isCheckout(join(root, folder)))) layout.gaps.submodules.push(folder);
  else if (await isWorktreeOf(outer, join(root, folder))) layout.worktrees.push(folder);
  else if (!(await addCheckout(layout, root, `${folder}/`, signal))) layout.gaps.refused.push(folder);
}

/** Undefined if git could not search one of them. */
export async function searchCheckouts(
  { checkouts }: Layout,
  words: string[],
  signal: AbortSignal,
  options?: SearchOptions,
): Promise<string[] | undefined> {
  const found: string[][] = [];
  for (const { prefix, git } of checkouts) {
    const paths = await git.filesContaining(words, signal, options);
    if (!paths) return undefined;
    found.push(paths.map((path) => prefix + path));
  }
  return found.flat();
}

export function isCheckout(folder: string): Promise<boolean> {
  return access(join(folder, ".git")).then(
    () => true,
    () => false,
  );
}

export async function isWorktreeOf(outer: Git, folder: string): Promise<boolean> {
  // Reading the link first spares two processes for each clone and submodule.
  const link = await readFile(join(folder, ".git"), "utf8").catch(() => "");
  if (!link.includes("/worktrees/")) return false;
  const [theirs, ours] = await Promise.all([new Git(folder).commonFolder(), outer.commonFolder()]);
  return theirs === ours;
}

/** Tests paths by reading each folder once, since a sparse checkout may lack most of a huge repository. */
function presenceIn(root: string): (path: string) => Promise<boolean> {
  const memo = new Memo();
  const namesIn = (folder: string) =>
    memo.once(folder, async () => {
      const mayExist = folder === "" || (await isOnDisk(folder));
      return new Set(mayExist ? await readdir(join(root, folder)).catch(() => []) : []);
    });
  const isOnDisk = async (path: string): Promise<boolean> =>
    (await namesIn(folderOf(path))).has(nameOf(path));
  return isOnDisk;
}
