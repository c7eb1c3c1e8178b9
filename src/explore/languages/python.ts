import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Language } from "./language";
import { SINGLE_QUOTED, STRING, withoutMatches } from "./shared/code";
import { DOUBLE, SINGLE, tripled } from "./shared/comments";
import { assignedConstant, bareName, field, readCode, readType, when, type Readers } from "./shared/grammar";
import { HASH_COMMENT, PYTHON_STRINGS } from "./shared/literals";
import { isBuiltIn, pythonPackages } from "./shared/python-library";
import { captures, moduleNameOf, nearestTo, type Modules, type Resolver } from "./shared/resolver";
import { codeRule, CONSTANT, NAME, typeRule } from "./shared/scan-rules";

const { raw } = String;

const RULES = [
  typeRule(`class +${NAME}`),
  codeRule(`(?:async +)?def +${NAME}`),
  codeRule(raw`${CONSTANT} *(?::[^\n=]+)?=(?!=)(?!.*,\r?\n)`, ["top", "loose"]),
];

const READERS: Readers = {
  class_definition: readType,
  function_definition: readCode,
  assignment: when((node, around) => !around && field(node, "right"), assignedConstant),
  // The grammar also parses `type(loan).days = 1` as a type alias.
  type_alias_statement: when(
    (node) => /^type \w/.test(node.text),
    (node) => ({ kind: "type", name: bareName(field(node, "left")) }),
  ),
};

const codeOf = withoutMatches("#.*", '"""[^]*?"""', "'''[^]*?'''", STRING, SINGLE_QUOTED);

const IMPORT = /^[ \t]*(?:from[ \t]+([\w.]+)[ \t]+import[ \t]*(\([^)]*\)|.*)|import[ \t]+(.*))/gm;
const LISTED_NAME = /(?:^|[,(])\s*([\w.]+)/g;

export const python: Language = {
  name: "Python",
  extensions: ["py", "pyi", "pyx"],
  comments: { line: "#", literals: [tripled('"'), tripled("'"), DOUBLE, SINGLE] },
  scan: { rules: RULES, literals: PYTHON_STRINGS, inert: [HASH_COMMENT] },
  grammar: { name: "python", readers: READERS },
  imports: pythonResolver,
  importStatement:
    /^[ \t]*(?:from[ \t]+[\w.]+[ \t]+import[ \t]*(?:\([^)]*\)|(?:.*\\\n)*.*)|import[ \t].*|__all__\b[^\])]*[\])])/gm,
  docstring:
    /(?:(^[ \t]*(?<![(,=[\\]\s{0,80})[rRuU]?)|)(?:"""[^]*?(?:"""|$(?![^]))|'''[^]*?(?:'''|$(?![^])))/gm,
  isBuiltIn,
  packages: pythonPackages,
};

function pythonResolver(files: Modules): Resolver {
  const isPackage = (folder: string) => files.at(joinPaths(folder, "__init__")) !== undefined;

  function resolve(dotted: string, importer: string): string[] {
    const dots = /^\.*/.exec(dotted)?.[0].length ?? 0;
    const module = dotted.slice(dots).replaceAll(".", "/");
    if (dots > 0) {
      const path = joinPaths(folderOf(importer), "../".repeat(dots - 1), module);
      return [files.at(joinPaths(path, "__init__")) ?? files.at(path) ?? []].flat();
    }
    // An absolute import starts at a folder that is not a package. A name without dots may be a third-party
    // module, so it is matched only at the root, above the importer or in `src`.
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
      [...codeOf(text).matchAll(IMPORT)].flatMap(modulesOf).flatMap((module) => resolve(module, path)),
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
