// What esbuild cannot tell that it may leave out.
import { readFile } from "node:fs/promises";

/** iconv-lite reads a table only when it is asked for that code page. The one that we ask for is copied. */
export const withoutCodePages = {
  name: "without-code-pages",
  setup: (bundler) => bundler.onResolve({ filter: /^\.\/tables\// }, () => ({ external: true })),
};

/** Linear's SDK builds thousands of queries as it loads, and we send only our own. */
export const withoutLinearsQueries = {
  name: "without-linears-queries",
  setup: (bundler) =>
    bundler.onLoad({ filter: /@linear[\\/]sdk[\\/]dist[\\/]index\.mjs$/ }, async ({ path }) => ({
      contents: (await readFile(path, "utf8")).replaceAll(
        "= new TypedDocumentString(",
        "= /* @__PURE__ */ new TypedDocumentString(",
      ),
    })),
};
