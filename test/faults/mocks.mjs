import { vi } from "vitest";

vi.mock("write-file-atomic", async (original) => ({
  default: (await import("./disk.mjs")).watched((await original()).default),
}));

vi.mock("../../src/store/replace-file", async (original) => ({
  replaceFile: (await import("./disk.mjs")).watched((await original()).replaceFile),
}));

// A trial has no history, and starting git to hear so would take most of its time.
vi.mock("../../src/explore/git-command", async (original) => ({
  ...(await original()),
  askGit: async () => undefined,
}));
