import { rmSync, utimesSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { afterEach, expect, it, vi } from "vitest";
import { diskSource } from "../../src/explore/disk-source";
import { Repository } from "../../src/explore/repository";
import { commitOnBranch, switchBranch } from "../../src/writes/git";
import { gitRepository } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const { signal } = call;

const UNUSUAL_SETTINGS = `
[color]
  ui = always
  grep = always
  diff = always
[column]
  ui = always
[commit]
  cleanup = strip
  verbose = true
[core]
  abbrev = 20
  pager = false
  quotePath = true
[diff]
  autoRefreshIndex = false
  external = false
  noprefix = true
  orderFile = missing
  relative = true
  renameLimit = 1
  renames = copies
[diff "upper"]
  textconv = false
[format]
  pretty = oneline
[grep]
  column = true
  fullName = true
  lineNumber = true
  patternType = perl
[i18n]
  commitEncoding = ISO-8859-1
  logOutputEncoding = UTF-16
[log]
  abbrevCommit = true
  date = relative
  decorate = full
  follow = true
  showRoot = false
  showSignature = true
[status]
  showUntrackedFiles = no
  short = true
[submodule]
  recurse = true
`;

afterEach(() => vi.unstubAllEnvs());

function configure(project, settings) {
  writeFileSync(project.outside("gitconfig"), `[user]\nname = Mia\nemail = mia@example.com\n${settings}`);
  vi.stubEnv("GIT_CONFIG_GLOBAL", project.outside("gitconfig"));
}

/** As in a hook of another repository. */
function useUnusualSetUp(project) {
  const other = gitRepository({ "other.js": "" }).root;
  configure(project, UNUSUAL_SETTINGS);
  project.write({ ".git/info/attributes": "*.js diff=upper\nfee.js binary\n" });
  const variables = {
    GIT_DIR: join(other, ".git"),
    GIT_WORK_TREE: other,
    GIT_INDEX_FILE: join(other, ".git/index"),
    GIT_CONFIG_PARAMETERS: "'color.grep=always'",
    GIT_EXTERNAL_DIFF: "false",
    GIT_GLOB_PATHSPECS: "1",
    GIT_ICASE_PATHSPECS: "1",
    LC_ALL: "tr_TR.UTF-8",
  };
  for (const [name, value] of Object.entries(variables)) vi.stubEnv(name, value);
}

async function answersOf(root, first) {
  const repository = await Repository.open(diskSource(root), signal);
  const { git, revisions } = repository;
  return {
    files: repository.files,
    found: await repository.candidatesFor(["INVOICE"]),
    foundWhole: await repository.candidatesFor(["invoice"], { wholeWords: true }),
    foundAtCommit: await revisions.filesContaining(first, ["INVOICE"]),
    position: [await git.head(), await git.branch(), await git.latestTag(), await git.origin()],
    commits: await git.commitsOn(["loan.js"], 5, signal),
    log: await git.describe(await git.latestCommits(5, signal), signal),
    branches: await revisions.branches(),
    mergeBase: await revisions.mergeBase("HEAD", first),
    changes: await revisions.changes({ from: first }),
    renames: await revisions.renames({ from: first }),
    tree: await revisions.filesAt(first),
    text: await revisions.textAt(first, "fee.js"),
  };
}

it("reads the same under any configuration and environment", async () => {
  const lines = (word) => `${word}\n`.repeat(20);
  const project = gitRepository({
    "app/fee.js": "invoice",
    "app/a.js": lines("lend"),
    "app/b.js": lines("hold"),
  });
  const first = project.git("rev-parse", "HEAD");
  for (const name of ["a.js", "b.js"]) rmSync(join(project.root, "app", name));
  project.write({ "app/loan.js": `${lines("lend")}1`, "app/예약.js": `${lines("hold")}2` });
  project.commit("대출 이름 바꾸기");
  project.git("tag", "main");
  project.write({ "app/new.js": "invoices" });
  const root = join(project.root, "app");
  const usual = await answersOf(root, first);
  expect(usual).toMatchObject({
    found: ["fee.js", "new.js"],
    foundAtCommit: ["fee.js"],
    position: [expect.any(String), "main", "main", undefined],
    commits: [{ subject: "대출 이름 바꾸기" }],
    renames: new Map(Object.entries({ "a.js": "loan.js", "b.js": "예약.js" })),
  });

  useUnusualSetUp(project);
  utimesSync(join(root, "fee.js"), 1, 1);
  expect(await answersOf(root, first)).toEqual(usual);
});

it("switches and commits in this repository, with the message as written and as the user", async () => {
  const project = gitRepository({ "a.js": "" });
  project.write({ "연체료.md": "" });
  useUnusualSetUp(project);
  await switchBranch({ name: "fees", startPoint: "HEAD" }, project.root, signal);
  const change = { name: "docs", message: "#3 연체료" };
  expect(await commitOnBranch(change, ["연체료.md"], project.root, signal)).toEqual([]);
  vi.unstubAllEnvs();
  expect(project.git("log", "--format=%an: %s", "fees..docs")).toBe("Mia: #3 연체료");
});

it("keeps the user's own ignore file", async () => {
  const project = gitRepository({ "a.js": "" });
  project.write({ "notes.txt": "" });
  writeFileSync(project.outside("ignore"), "notes.txt");
  configure(project, `[core]\nexcludesFile = ${project.outside("ignore")}`);
  expect((await Repository.open(diskSource(project.root), signal)).files).toEqual(["a.js"]);
});
