import { execFileSync } from "node:child_process";
import { existsSync, mkdtempSync, realpathSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";

const git = (cwd, parameters, options) =>
  execFileSync("git", parameters, { cwd, encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe", ...options });

/** `mirror` holds clones named `owner+name` or `owner+name/repo`. A fork serves as well as the original. */
export function cloneOf(repository, mirror, folders) {
  const [owner, name] = repository.split("/");
  const clone = [`${owner}+${name}`, ...folders.filter((folder) => folder.endsWith(`+${name}`))]
    .flatMap((folder) => [join(mirror, folder, "repo"), join(mirror, folder)])
    .find((path) => existsSync(join(path, ".git")) || existsSync(join(path, "HEAD")));
  if (!clone) throw new Error(`There is no clone of ${repository} in ${mirror}.`);
  return clone;
}

/** A throwaway working tree that moves from commit to commit, as a user's does between branches. */
export class Checkout {
  constructor(clone) {
    this.folder = realpathSync(mkdtempSync(join(tmpdir(), "plan-ticket-")));
    this.root = join(this.folder, "tree");
    git(this.folder, ["clone", "--shared", "--no-checkout", clone, this.root]);
  }

  dateOf(commit) {
    return Number(git(this.root, ["log", "-1", "--format=%ct", commit]));
  }

  /** Returns the files with their blobs. Unlike `git checkout`, it does without blobs that the clone lacks. */
  switchTo(commit) {
    const listing = git(this.root, ["ls-tree", "-rlz", commit]);
    const files = Array.from(
      listing.matchAll(/(\d+) blob (\w+) +(\d+)\t([^\0]*)\0/g),
      ([, mode, blob, size, path]) => ({ mode, blob, size: Number(size), path }),
    );
    const env = { ...process.env, GIT_INDEX_FILE: join(this.folder, "index") };
    rmSync(env.GIT_INDEX_FILE, { force: true });
    const input = files.map(({ mode, blob, path }) => `${mode} ${blob}\t${path}\0`).join("");
    git(this.root, ["update-index", "-z", "--index-info"], { env, input });
    git(this.root, ["read-tree", "-u", "--reset", git(this.root, ["write-tree"], { env }).trim()]);
    // The history that the ranking sees ends here, before the fix.
    git(this.root, ["update-ref", "--no-deref", "HEAD", commit]);
    return files;
  }

  remove() {
    rmSync(this.folder, { recursive: true, force: true });
  }
}
