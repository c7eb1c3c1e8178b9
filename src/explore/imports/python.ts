import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import { codeOf } from "./code";
import { captures, moduleNameOf, nearestTo, type Modules, type Resolver } from "./resolver";

const IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t]*(\([^)]*\)|.*)|import[ \t]+(.*))/gm;
const LISTED_NAME = /(?:^|[,(])\s*([\w.]+)/g;

export function pythonResolver(files: Modules): Resolver {
  const isPackage = (folder: string) => files.at(joinPaths(folder, "__init__")) !== undefined;

  function resolve(dotted: string, importer: string): string[] {
    const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
    const module = dotted.slice(dots).replaceAll(".", "/");
    if (dots > 0) {
      const path = joinPaths(folderOf(importer), "../".repeat(dots - 1), module);
      return [files.at(joinPaths(path, "__init__")) ?? files.at(path) ?? []].flat();
    }
    // An absolute import starts outside every package. A single name could be anyone's, so it needs a likely root.
    const isRoot = (folder: string) =>
      folder === "" ||
      (!isPackage(folder) && (module.includes("/") || isUnder(folder, importer) || nameOf(folder) === "src"));
    const matches = [`${module}/__init__`, module].flatMap((ending) =>
      files
        .endingWith(ending)
        .filter((path) => isRoot(folderOf(withoutExtension(path).slice(0, -ending.length)))),
    );
    const sources = matches.filter((path) => path.endsWith(".py"));
    return nearestTo(importer, sources.length > 0 ? sources : matches);
  }

  return {
    importsOf: ({ path, text }) =>
      [...codeOf(text, "python").matchAll(IMPORT)]
        .flatMap(modulesOf)
        .flatMap((module) => resolve(module, path)),
    searchFor: ({ path }) => ({
      words: [moduleNameOf(path), ...(nameOf(path) === "__init__.py" ? [". import"] : [])],
    }),
  };
}

/** In `from a import b`, `b` may be a module or only a name, so both `a` and `a.b` are tried. */
function modulesOf([, from, names = "", modules = ""]: RegExpMatchArray): string[] {
  if (from === undefined) return captures(modules, LISTED_NAME);
  const prefix = from.endsWith(".") ? from : `${from}.`;
  return [from, ...captures(names, LISTED_NAME).map((name) => prefix + name)];
}
