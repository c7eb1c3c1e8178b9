import { defineConfig } from "vitest/config";

/** Imports prompts as text, as the build does. */
const markdownAsText = {
  name: "markdown-as-text",
  transform: (text, id) =>
    id.endsWith(".md") ? { code: `export default ${JSON.stringify(text)};`, map: null } : undefined,
};

// The time limits are generous, since a slow machine is no failure. Speed is measured, never tested.
// Files share their worker's modules, which halves the time, except the one that replaces some.
const MOCKING = ["test/faults/campaign.test.mjs"];
const tests = {
  maxWorkers: 2,
  testTimeout: 240_000,
  projects: [
    {
      extends: true,
      test: { name: "shared", include: ["test/**/*.test.mjs"], exclude: MOCKING, isolate: false },
    },
    { extends: true, test: { name: "isolated", include: MOCKING } },
  ],
};
const benchmarks = {
  include: ["test/bench/*.bench.mjs"],
  maxWorkers: 1,
  testTimeout: 3_600_000,
  disableConsoleIntercept: true,
};

export default defineConfig(({ mode }) => ({
  plugins: [markdownAsText],
  test: {
    ...(mode === "measure" ? benchmarks : tests),
    globalSetup: "test/support/prepare.mjs",
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
}));
