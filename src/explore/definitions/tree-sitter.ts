import type * as TreeSitter from "web-tree-sitter";

// eslint-disable-next-line @typescript-eslint/no-require-imports -- Its ES module needs `import.meta.url`, which a CommonJS bundle lacks.
export const treeSitter = require("web-tree-sitter") as typeof TreeSitter;
