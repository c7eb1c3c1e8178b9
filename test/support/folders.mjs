import { execFileSync } from "node:child_process";
import {
  cpSync,
  lstatSync,
  lutimesSync,
  readdirSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  realpathSync,
  rmSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { pathToFileURL } from "node:url";
import { inject, onTestFinished } from "vitest";
import { commitAll } from "../../scripts/lib/sample.mjs";

export const dist = join(import.meta.dirname, "..", "..", "dist");

function git(cwd, ...parameters) {
  const identity = [
    "-c",
    "user.name=Sample",
    "-c",
    "user.email=sample@example.com",
    "-c",
    "commit.gpgsign=false",
  ];
  return execFileSync("git", [...identity, ...parameters], { cwd, encoding: "utf8", stdio: "pipe" }).trim();
}

/** A project for one test, removed after it. */
function emptyProject(name) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), "plan-ticket-")));
  const root = join(folder, name);
  mkdirSync(root);
  const remove = () => rmSync(folder, { recursive: true, force: true, maxRetries: 5 });
  onTestFinished(remove);
  return {
    remove,
    root,
    home: join(folder, "home"),
    /** A path beside the project, outside it. */
    outside: (name) => join(folder, name),
    read: (path) => readFileSync(join(root, path), "utf8"),
    write(files) {
      for (const [path, content] of Object.entries(files)) {
        mkdirSync(dirname(join(root, path)), { recursive: true });
        writeFileSync(join(root, path), content);
      }
    },
    /** Dates fresh files back, since the index stores none that was written this very moment. */
    settle() {
      const past = new Date(Date.now() - 60_000);
      for (const path of readdirSync(root, { recursive: true })) {
        if (!path.startsWith(".git/") && lstatSync(join(root, path)).mtime > Date.now() - 50_000) {
          lutimesSync(join(root, path), past, past);
        }
      }
    },
    commit: (message = "Change") => commitAll(root, message),
    git: (...parameters) => git(root, ...parameters),
    /** A teammate's clone, with a home of its own. */
    clone(...flags) {
      const theirs = plainFolder();
      git(theirs.root, "clone", ...flags, pathToFileURL(root).href, ".");
      return theirs;
    },
  };
}

export function sampleProject() {
  const project = emptyProject("shelf");
  cpSync(inject("shared").sample, project.root, { recursive: true });
  return project;
}

export function plainFolder(files = {}) {
  const project = emptyProject("my project");
  project.write(files);
  return project;
}

export function gitRepository(files) {
  const project = plainFolder(files);
  project.commit("First commit");
  return project;
}
