import { rmSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { diskSource } from "../../src/explore/disk-source";
import { Repository } from "../../src/explore/repository";
import { gitRepository, plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const open = ({ root }) => Repository.open(diskSource(root), call.signal);

const FILES = {
  ".gitignore": "build/\n*.log\n",
  "src/.gitignore": "!keep.log\n",
  "src/연체료 계산.js": "export const needle = 1;\r\n",
  "src/keep.log": "",
  "debug.log": "needle",
  "build/out.js": "needle",
  ".env": "needle",
  ".env.example": "",
  "deploy/server.pem": "needle",
  ".tickets/ENG-1.md": "needle",
};

describe.for([
  ["a git repository", gitRepository],
  ["a plain folder", plainFolder],
])("in %s", ([, make]) => {
  it("lists neither ignored files, secrets nor tickets", async () => {
    expect((await open(make(FILES))).files).toEqual([
      ".env.example",
      ".gitignore",
      "src/.gitignore",
      "src/keep.log",
      "src/연체료 계산.js",
    ]);
  });

  it("reads only what it lists", async () => {
    const repository = await open(make(FILES));
    const texts = await Promise.all(
      ["src/연체료 계산.js", "debug.log", ".env", "../outside", ".git/config"].map((path) =>
        repository.read(path),
      ),
    );
    expect(texts).toEqual(["export const needle = 1;\n", undefined, undefined, undefined, undefined]);
  });

  it("follows no link, in or out", async () => {
    const project = make(FILES);
    writeFileSync(project.outside("private.js"), "private");
    symlinkSync(project.outside("private.js"), join(project.root, "out.js"));
    symlinkSync(join(project.root, ".env"), join(project.root, "in.js"));
    const repository = await open(project);
    expect([await repository.read("out.js"), await repository.read("in.js")]).toEqual([undefined, undefined]);
  });

  it("offers only listed files to a search", async () => {
    const repository = await open(make(FILES));
    const candidates = await repository.candidatesFor(["NEEDLE", "--no-such-flag"]);
    expect(candidates).toContain("src/연체료 계산.js");
    expect(candidates.filter((path) => !repository.has(path))).toEqual([]);
  });
});

it("sees new files and not deleted ones", async () => {
  const project = gitRepository({ "old.js": "" });
  rmSync(join(project.root, "old.js"));
  project.write({ "new.js": "" });
  expect((await open(project)).files).toEqual(["new.js"]);
});

it("lists but does not read binary files and those over 1 MB", async () => {
  const repository = await open(plainFolder({ "big.js": "x".repeat(2 ** 20 + 1), "blob.js": "a\0b" }));
  expect([repository.files, await repository.read("big.js"), await repository.read("blob.js")]).toEqual([
    ["big.js", "blob.js"],
    undefined,
    undefined,
  ]);
});

it("masks a key found in source", async () => {
  const repository = await open(plainFolder({ "a.js": `const key = "ghp_${"a".repeat(36)}";` }));
  expect(await repository.read("a.js")).toBe('const key = "[masked]";');
});

it("refuses more than 500,000 files", async () => {
  const source = { root: "huge", list: async () => Array.from({ length: 500_001 }, String) };
  await expect(Repository.open(source, call.signal)).rejects.toThrow("more than 500,000 files");
});
