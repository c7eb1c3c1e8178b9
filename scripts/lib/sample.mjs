import { spawnSync } from "node:child_process";
import { cpSync, existsSync, mkdtempSync, realpathSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "./setup.mjs";

/** A throwaway copy of the sample project with one commit, and a folder beside it for drafts and the journal. */
export function copySample(parent = tmpdir()) {
  const folder = realpathSync(mkdtempSync(join(parent, "plan-ticket-")));
  const project = join(folder, "shelf");
  cpSync(join(root, "media", "sample"), project, { recursive: true });
  commitAll(project, "Lend books, charge late fees and queue holds");
  return { folder, project, home: join(folder, "home") };
}

/** Without git this does nothing, and the copy is a plain folder. */
export function commitAll(project, message) {
  const settings = [
    "user.name=Sample",
    "user.email=sample@example.com",
    "commit.gpgsign=false",
    "core.hooksPath=",
    "maintenance.auto=false",
    "init.defaultBranch=main",
  ];
  const git = (...parameters) =>
    spawnSync("git", [...settings.flatMap((setting) => ["-c", setting]), ...parameters], { cwd: project });
  if (!existsSync(join(project, ".git"))) git("init", "--template=");
  git("add", "--all");
  git("commit", "--message", message);
}
