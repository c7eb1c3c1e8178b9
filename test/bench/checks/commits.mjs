import { execFileSync } from "node:child_process";
import { diffArrays } from "diff";
import { isCode, isSupporting } from "../../../src/core/file-roles";

const MAX_FILES = 20;
const CHANGES = { A: "add", M: "modify", D: "delete", R: "move" };

const git = (cwd, ...parameters) =>
  execFileSync("git", parameters, { cwd, encoding: "utf8", maxBuffer: 2 ** 30, stdio: "pipe" });

/** The latest commits that modify source code and touch at most 20 files, newest first. */
export function* commitsOf(clone) {
  for (const line of git(clone, "rev-list", "--no-merges", "--parents", "-2000", "HEAD").trim().split("\n")) {
    const [hash, parent] = line.split(" ");
    try {
      const files = git(clone, "-c", "core.quotePath=false", "diff", "-M", "--name-status", parent, hash)
        .split("\n")
        .filter(Boolean)
        .map((entry) => entry.split("\t"))
        .map(([status, path, to]) => ({ path, to, change: CHANGES[status[0]] ?? "modify" }));
      const isSource = ({ path, change }) => change === "modify" && isCode(path) && !isSupporting(path);
      if (files.length > MAX_FILES || !files.some(isSource)) continue;
      yield { hash, parent, files: () => files.map((file) => withTexts(file, clone, parent, hash)) };
    } catch {
      // A clone may lack its largest files.
    }
  }
}

function withTexts(file, clone, parent, hash) {
  const textAt = (commit, path) => {
    try {
      return git(clone, "show", `${commit}:${path}`);
    } catch {
      return "";
    }
  };
  const [before, after] = [textAt(parent, file.path), textAt(hash, file.to ?? file.path)];
  const [removed, added] = [[], []];
  let [old, next] = [1, 1];
  for (const part of diffArrays(before.split("\n"), after.split("\n"), { maxEditLength: 3000 }) ?? []) {
    if (part.removed) removed.push(...part.value.map((_, index) => old + index));
    if (part.added) added.push(...part.value.map((_, index) => next + index));
    if (!part.added) old += part.count;
    if (!part.removed) next += part.count;
  }
  return { ...file, before, after, removed, added };
}
