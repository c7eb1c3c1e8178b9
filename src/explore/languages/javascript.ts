import { builtinModules } from "node:module";
import type { Node } from "web-tree-sitter";
import { isCode, isSupporting } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Language } from "./language";
import { COMPONENT_COMMENTS, JAVASCRIPT_COMMENTS } from "./shared/comments";
import {
  bareName,
  each,
  field,
  readCode,
  readType,
  type Readers,
  type NodeDefinition,
} from "./shared/grammar";
import { BLOCK_COMMENT, REGEX, SLASH_COMMENT, TEMPLATE } from "./shared/literals";
import {
  captures,
  moduleNameOf,
  nearestTo,
  type Modules,
  type ReadableFiles,
  type Resolver,
} from "./shared/resolver";
import {
  ANNOTATIONS,
  codeRule,
  GENERICS,
  JS_FUNCTION,
  leading,
  NAME,
  NOT_A_STATEMENT,
  PARAMETERS,
  typeRule,
  WORD,
  type Rule,
  type ScanRules,
} from "./shared/scan-rules";
import { isBuiltIn, npmPackages } from "./shared/node-library";
import type { Aliases } from "./shared/tsconfig";

const { raw } = String;

const JS_EXPORT = leading("export default declare abstract");
const JS_MEMBER =
  ANNOTATIONS + leading("public private protected static override abstract readonly async get set");
// `done: () => void` is the type of a parameter or a field.
const NOT_A_TYPE = raw`(?!.*=> (?:(?:void|boolean|string|number|any|unknown)\b|Promise<))`;
const JS_VARIABLE = raw`${JS_EXPORT}(?:const|let|var) +${NAME}`;
const JS_ASSIGNED = raw`(?::(?:[^\n=]|=>){1,160})? ?=\s{0,40}`;

const RULES = [
  typeRule(raw`${ANNOTATIONS}${JS_EXPORT}(?:class|interface|(?:const )?enum) +(?!extends\b)${NAME}`),
  typeRule(raw`${JS_EXPORT}type +${NAME} ?[<=]`),
  { ...typeRule(raw`${JS_EXPORT}namespace +${NAME}[\w.]* ?\{`), opens: "top" } satisfies Rule,
  typeRule(raw`(?:module\.exports|(?:const|let|var) \w+) = class +(?!extends\b)${NAME}`),
  codeRule(raw`(?:module\.exports ?= ?|return |[;(!]{1,2})?${JS_EXPORT}(?:async )?function\b ?\*? ?${NAME}`),
  codeRule(JS_VARIABLE + JS_ASSIGNED + JS_FUNCTION),
  codeRule(raw`${JS_VARIABLE}(?![\w$]|\s{0,9}=\s{0,40}(?:require|await import)\()`, ["top"]),
  codeRule(raw`(?:${WORD}\.){1,6}(?!exports\b)#?${NAME} ?=\s{0,40}${JS_FUNCTION}`),
  codeRule(raw`(?:module\.)?exports\.${NAME} ?=(?!=| ?require\()`, ["top"]),
  codeRule(raw`${JS_MEMBER}#?${NAME}${JS_ASSIGNED}${JS_FUNCTION}`, ["type"]),
  codeRule(raw`(?!new\b)${JS_MEMBER}(?:\* ?)?#?${NAME}\??${GENERICS} ?\(`, ["type"]),
  codeRule(raw`${NAME} ?: ?${NOT_A_TYPE}${JS_FUNCTION}`, ["loose", "body"]),
  // A call that is given a function has no brace after its closing parenthesis.
  codeRule(
    raw`${NOT_A_STATEMENT}${leading("async get set static")}(?:\* ?)?${NAME}${GENERICS} ?${PARAMETERS}(?::[^\n;{]{1,160})? ?\{`,
    ["loose", "body"],
  ),
];

const SCAN: ScanRules = {
  rules: RULES,
  literals: [BLOCK_COMMENT, TEMPLATE],
  inert: [SLASH_COMMENT, REGEX],
  readsHashLines: true,
};

const FUNCTIONS = new Set(["arrow_function", "function_expression", "generator_function"]);
const TOP_LEVEL = new Set(["program", "export_statement", "ambient_declaration"]);
const IMPORT = /^(require|await import)\(/;

const READERS: Readers = {
  ...each(
    "class_declaration abstract_class_declaration interface_declaration enum_declaration type_alias_declaration internal_module",
    readType,
  ),
  ...each("function_declaration generator_function_declaration function_signature", readCode),
  ...each("method_definition method_signature abstract_method_signature", (node) =>
    member(node, field(node, "name")),
  ),
  ...each("pair field_definition public_field_definition", (node) =>
    isFunction(field(node, "value"))
      ? member(node, field(node, "key") ?? field(node, "property") ?? field(node, "name"))
      : undefined,
  ),
  class: (node) => ({ kind: "type", name: field(node, "name")?.text ?? holderOf(node) }),
  // A function expression counts here only if it is exported or returned. One that is assigned is named by
  // its variable or property, and a callback is skipped.
  function_expression(node, around) {
    const { parent } = node;
    const isExported = parent && field(parent, "left")?.text === "module.exports";
    return isExported || parent?.type === "return_statement" ? readCode(node, around) : undefined;
  },
  variable_declarator: variable,
  assignment_expression: assignment,
};

const QUOTED_IMPORT = /(?:\bfrom|\bimport|\brequire)\s*\(?\s*["']([^"'\n]+)["']/g;
const COMMENT_LINE = /^[ \t]*(\/\/|\*(?!.*[{@]import)).*/gm;
const ALIAS = /^([@~#]\/|#)/;

const IMPORT_STATEMENT =
  /^[ \t]*(?:(?:import|export)\b[\w\s{},*$]{0,4000}?\bfrom\s*["'].*|export\s*\{[^}]*\};?|(?:const|let|var)\s*\{[\w\s,:$]*\}\s*=\s*require\(.*|.{0,200}\brequire\(["'][^"'\n]*["']\)[\w.]*[,;]?$)|\bimport\(["'][^"'\n]*["']\)/gm;

export const javascript: Language = {
  name: "JavaScript",
  extensions: ["js", "jsx", "mjs", "cjs"],
  comments: JAVASCRIPT_COMMENTS,
  scan: SCAN,
  grammar: { name: "javascript", readers: READERS },
  imports: scriptResolver,
  importStatement: IMPORT_STATEMENT,
  isBuiltIn,
  packages: npmPackages,
};

export const typescript: Language = {
  name: "TypeScript",
  extensions: ["ts", "tsx", "mts", "cts"],
  family: "JavaScript",
  comments: JAVASCRIPT_COMMENTS,
  scan: SCAN,
  grammar: { name: "typescript", readers: READERS, byExtension: { tsx: "tsx" } },
};

export const vue: Language = {
  name: "Vue",
  extensions: ["vue"],
  family: "JavaScript",
  comments: COMPONENT_COMMENTS,
};

export const svelte: Language = {
  name: "Svelte",
  extensions: ["svelte"],
  family: "JavaScript",
  comments: COMPONENT_COMMENTS,
};

function isFunction(node: Node | undefined): boolean {
  return FUNCTIONS.has(node?.type ?? "");
}

function member(node: Node, key: Node | undefined): NodeDefinition {
  const name = key?.type.endsWith("identifier") ? key.text.replace("#", "") : undefined;
  const { parent } = node;
  return { kind: "code", name, ...(parent?.type === "object" && { owner: holderOf(parent) ?? "" }) };
}

function variable(node: Node): NodeDefinition | undefined {
  const [name, value] = [field(node, "name"), field(node, "value")];
  if (name?.type !== "identifier" || value?.type === "class") return undefined;
  const isWanted = isFunction(value) || (isTopLevel(node.parent) && !IMPORT.test(value?.text ?? ""));
  return isWanted ? { kind: "code", name: name.text } : undefined;
}

function assignment(node: Node): NodeDefinition | undefined {
  const [target, value] = [field(node, "left"), field(node, "right")];
  if (target?.type !== "member_expression" || target.text === "module.exports") return undefined;
  const object = field(target, "object");
  const isExport = /^(module\.)?exports$/.test(object?.text ?? "") && isTopLevel(node.parent);
  if (!isFunction(value) && (!isExport || value?.type === "class" || IMPORT.test(value?.text ?? ""))) {
    return undefined;
  }
  return { kind: "code", name: bareName(field(target, "property")), owner: ownerNamedBy(object) ?? "" };
}

function isTopLevel(statement: Node | null): boolean {
  return TOP_LEVEL.has(statement?.parent?.type ?? "");
}

/** The name that an object or class is stored under. */
function holderOf({ parent }: Node): string | undefined {
  if (parent?.type === "as_expression" || parent?.type === "satisfies_expression") return holderOf(parent);
  if (parent?.type === "variable_declarator") return ownerNamedBy(field(parent, "name"));
  return parent?.type === "assignment_expression" ? ownerNamedBy(field(parent, "left")) : undefined;
}

function ownerNamedBy(node: Node | undefined): string | undefined {
  if (node?.type !== "member_expression" && node?.type !== "identifier") return undefined;
  const name = (field(node, "property") ?? node).text;
  if (name === "prototype") return ownerNamedBy(field(node, "object"));
  return name === "exports" ? undefined : name;
}

/** JavaScript and its relatives, and other languages that import a quoted path. */
export function scriptResolver(files: Modules, repository: ReadableFiles): Resolver {
  /** From a package's name to its folder, or to nothing if several claim the name. */
  const packages = new Map<string, string | undefined>();
  /** By a package's folder. */
  const mains = new Map<string, string>();
  const dependencies = new Set<string>();
  let aliasesOf: Aliases = () => [];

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
    const aliased = aliasesOf(specifier, importer).map(moduleAt).find(Boolean);
    if (aliased) return aliased;
    const [, name = "", subpath = ""] = /^((?:@[^/]+\/)?[^/]+)\/?(.*)/.exec(specifier) ?? [];
    if (packages.has(name)) return inPackage(name, subpath);
    if (dependencies.has(name) || builtinModules.includes(name)) return undefined;
    if (!specifier.includes("/")) return moduleAt(specifier);
    // A bundler's alias stands for a source folder that we do not know, so match on the end of the path.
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
      const { parsePackage } = await import("../../core/manifest");
      aliasesOf = await (await import("./shared/tsconfig")).readAliases(repository);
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
