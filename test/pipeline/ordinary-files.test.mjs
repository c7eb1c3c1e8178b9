import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { describe, expect, it } from "vitest";
import { readTeamSettings } from "../../src/app/settings";
import { searchTool } from "../../src/authoring/tools/search";
import { readInputs } from "../../src/cli/jobs/inputs";
import { decodeExactly } from "../../src/core/encoding";
import { answerTo } from "../../src/core/questions";
import { diskSource } from "../../src/explore/disk-source";
import { Repository } from "../../src/explore/repository";
import { snapshotAt } from "../../src/explore/snapshot";
import { checkPlaybook } from "../../src/playbooks/check";
import { verifyPlaybook } from "../../src/playbooks/verify";
import { SAVINGS } from "../support/encodings.mjs";
import { gitRepository, plainFolder } from "../support/folders.mjs";
import { problemsOf, saved, started } from "../support/runs.mjs";
import { call } from "../support/services.mjs";

const TICKET = ".tickets/SHELF-1.md";
const CODE = "export function lateFee(days) {\n  return days * 25;\n}\n";
const FILES = { [TICKET]: "# Cap lateFee\n\nIt must stop at the price.\n", "src/연체 fee.js": CODE };

const bytesOf = ({ root }) => readFileSync(join(root, TICKET));

describe.for(Object.entries(SAVINGS))("saved with %s", ([, { words, save }]) => {
  it("a ticket gets the clean file's plan, keeps its form, and is undone to the byte", async () => {
    const text = `---\ntitle: Cap lateFee, ${words}\n---\nThe ${words} must stop at the price.\n`;
    const [clean, ours] = [text, save(text)].map((content) => plainFolder({ ...FILES, [TICKET]: content }));
    const [, run] = await Promise.all([saved(clean), saved(ours)]);
    const tidy = (bytes) =>
      decodeExactly(bytes)
        .normalize()
        .replaceAll("\r", "")
        .replace(/ v1 .*/, "");
    expect(tidy(bytesOf(ours))).toContain("## Goals");
    expect(tidy(bytesOf(ours))).toBe(tidy(bytesOf(clean)));
    const start = save(text.slice(0, text.indexOf("---", 3)));
    expect(bytesOf(ours).subarray(0, start.length)).toEqual(start);

    await run.dispatch({ type: "undo" });
    expect(bytesOf(ours)).toEqual(save(text));
  });

  it("source is found by its words", async () => {
    const { root } = gitRepository({ "fee.js": save(`// The ${words} rule\n${CODE}`), "other.js": CODE });
    const repository = await Repository.open(diskSource(root), call.signal);
    const found = await searchTool(repository).run({ terms: [words] }, call);
    expect(found.normalize()).toBe(`fee.js:1: // The ${words} rule`);
  });

  it("a commit's source reads as the disk's does", async () => {
    const repository = await Repository.open(
      diskSource(gitRepository({ "a.js": save(`// The ${words} rule\n`) }).root),
      call.signal,
    );
    expect(await (await snapshotAt("HEAD", repository)).read("a.js")).toBe(await repository.read("a.js"));
  });

  it("settings and answers are read", async () => {
    const project = plainFolder({
      ".plan-ticket.json": save(`{\n"TodoState": "${words}", "tracker": "Linear"\n}`),
    });
    const { todoState, tracker } = await readTeamSettings(project.root);
    expect([todoState.normalize(), tracker]).toEqual([words, "linear"]);

    writeFileSync(project.outside("answers.json"), save(`{\n"${words}": "Yes, always"\n}`));
    const { answers } = await readInputs({ answers: project.outside("answers.json") }, { kind: "offline" });
    expect(answerTo({ header: words, options: [] }, answers)).toEqual(["Yes, always"]);
  });
});

const inside = (project, folder) => ({ ...project, root: join(project.root, folder) });

it.for(
  Object.entries({
    "no git": () => plainFolder(FILES),
    "no commits"() {
      const project = plainFolder(FILES);
      project.git("init");
      return project;
    },
    "a detached head"() {
      const project = gitRepository(FILES);
      project.git("switch", "--detach");
      return project;
    },
    "a worktree under a Hangul name"() {
      const project = gitRepository(FILES);
      project.git("worktree", "add", "--detach", "../작업 폴더");
      return inside(project, "../작업 폴더");
    },
    "a submodule beside the code": () => withSubmodule(gitRepository(FILES), { "lib.js": "" }),
    "the code in a submodule": () =>
      withSubmodule(gitRepository({ [TICKET]: FILES[TICKET] }), { "src/연체 fee.js": CODE }),
    "the code in a submodule of a subfolder": () =>
      inside(
        withSubmodule(
          gitRepository({ [`app/${TICKET}`]: FILES[TICKET] }),
          { "src/연체 fee.js": CODE },
          "app/part",
        ),
        "app",
      ),
    "a submodule as its root": () => inside(withSubmodule(gitRepository({ "a.js": "" }), FILES), "part"),
    "a loop of links"() {
      const project = gitRepository(FILES);
      symlinkSync("..", join(project.root, "src/up"));
      symlinkSync("self.js", join(project.root, "self.js"));
      return project;
    },
  }),
)("plans in a repository with %s", async ([, make]) => {
  const project = make();
  const { failure, files } = (await saved(project)).state;
  expect([failure, files[0]?.path]).toEqual([null, expect.stringMatching(/src\/연체 fee\.js$/)]);
  expect(bytesOf(project).toString()).toContain("src/연체 fee.js`");
});

it("a plan for a submodule's file holds on its branch, and the work there is seen", async () => {
  const project = withSubmodule(gitRepository({ [TICKET]: FILES[TICKET] }), { "fee.js": CODE });
  await saved(project);
  project.commit();
  project.git("switch", "-c", "shelf-1-cap");
  project.write({ "part/fee.js": `${CODE}// Capped\n` });
  for (const playbook of [checkPlaybook(), verifyPlaybook()]) {
    const run = await started(project, { playbook });
    expect(run.state.failure ?? problemsOf(run)).toEqual([]);
  }
});

function withSubmodule(project, files, folder = "part") {
  const url = pathToFileURL(gitRepository(files).root).href;
  project.git("-c", "protocol.file.allow=always", "submodule", "add", url, folder);
  project.commit();
  return project;
}
