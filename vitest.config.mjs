import { defineConfig } from "vitest/config";

/** Imports prompts as text, as the build does. */
const markdownAsText = {
  name: "markdown-as-text",
  transform: (text, id) =>
    id.endsWith(".md") ? { code: `export default ${JSON.stringify(text)};`, map: null } : undefined,
};

export default defineConfig({
  plugins: [markdownAsText],
  test: {
    include: ["test/**/*.test.mjs"],
    maxWorkers: 2,
    // Generous, since a slow machine is no failure. Speed is not tested here.
    testTimeout: 240_000,
    hookTimeout: 240_000,
    expect: { requireAssertions: true, poll: { timeout: 30_000 } },
  },
});
