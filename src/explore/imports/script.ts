import { builtinModules } from "node:module";
import { isCode, isSupporting } from "../../core/file-roles";
import { parsePackage } from "../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Repository } from "../repository";
import { captures, moduleNameOf, nearestTo, type Modules, type Resolver } from "./resolver";

const QUOTED_IMPORT = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*["']([^"'\n]+)["']/g;
const COMMENT_LINE = /^[ \t]*(\/\/|\*(?!.*[{@]import)).*/gm;
const ALIAS = /^([@~#]\/|#)/;

/** JavaScript and its relatives, and other languages that import a quoted path. */
export function scriptResolver(files: Modules, repository: Repository): Resolver {
  /** From a package's name to its folder, or to nothing if several claim the name. */
  const packages = new Map<string, string | undefined>();
  /** By a package's folder. */
  const mains = new Map<string, string>();
  const dependencies = new Set<string>();

  function moduleAt(path: string): string | undefined {
    if (isCode(path) && repository.has(path)) return path;
    // TypeScript imports `a.ts` as `a.js`.
    const module = /\.[cm]?jsx?$/.test(path) ? withoutExtension(path) : path;
    return files.at(module) ?? files.at(joinPaths(module, "index")) ?? files.at(`${module}.d`);
  }

  /** A manifest points at built files, which are seldom in the repository, so the sources are tried first. */
  function inPackage(name: string, subpath: string): string | undefined {
    const folder = packages.get(name);
    if (folder === undefined) return undefined;
    const entries = subpath
      ? [`src/${subpath}`, subpath, `${subpath}/src`]
      : ["src/index", mains.get(folder) ?? "index", "index"];
    return entries.map((entry) => moduleAt(joinPaths(folder, entry))).find(Boolean);
  }

  function resolve(specifier: string, importer: string): string | string[] | undefined {
    if (specifier.startsWith(".")) {
      const path = joinPaths(folderOf(importer), specifier);
      const main = mains.get(path);
      return moduleAt(path) ?? (main ? moduleAt(joinPaths(path, main)) : undefined);
    }
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)/.exec(specifier) ?? [];
    if (packages.has(name)) return inPackage(name, subpath);
    if (dependencies.has(name) || builtinModules.includes(name)) return undefined;
    if (!specifier.includes("/")) return moduleAt(specifier);
    // An alias such as `@/` stands for some source folder, so only an ending can be matched.
    const ending = (isCode(specifier) ? withoutExtension(specifier) : specifier).replace(ALIAS, "");
    const matches = [ending, `${ending}/index`].flatMap((module) =>
      files
        .endingWith(module)
        .map((path) => ({ path, root: folderOf(withoutExtension(path).slice(0, -module.length)) })),
    );
    const above = matches.filter(({ root }) => isUnder(root, importer));
    if (above.length > 0) {
      return nearestTo(
        importer,
        above.map(({ path }) => path),
      );
    }
    return matches.length === 1 ? matches[0]?.path : undefined;
  }

  return {
    async readManifests() {
      const manifests = repository.files.filter(
        (path) => nameOf(path) === "package.json" && !isSupporting(path),
      );
      for await (const { path, text } of repository.readEach(manifests)) {
        const { name, main, dependencies: own } = parsePackage(text);
        if (name) packages.set(name, packages.has(name) ? undefined : folderOf(path));
        if (main) mains.set(folderOf(path), main);
        for (const dependency of own) dependencies.add(dependency);
      }
    },
    importsOf: ({ path, text }) =>
      captures(text.replace(COMMENT_LINE, ""), QUOTED_IMPORT).flatMap(
        (specifier) => resolve(specifier, path) ?? [],
      ),
    searchFor({ path }) {
      const entryOf = [...packages.keys()].filter((name) => inPackage(name, "") === path);
      const isIndex = nameOf(withoutExtension(path)) === "index";
      const byDots = isIndex ? ["./index", "..'", '.."', "'.'", '"."', "./'", './"'] : [];
      return { words: [moduleNameOf(path).replace(/\.d$/, ""), ...entryOf, ...byDots] };
    },
  };
}
