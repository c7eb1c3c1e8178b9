import { folderOf, isUnder, joinPaths, nameOf, stemOf } from "../../core/paths";
import type { Language } from "./language";
import { CHARACTER_LITERAL, COMMENT, STRING, withoutMatches } from "./shared/code";
import { C_COMMENTS, CHARACTER, DOUBLE, unescaped } from "./shared/comments";
import {
  bareName,
  each,
  field,
  isOutsideCode,
  readCode,
  readType,
  when,
  type Readers,
} from "./shared/grammar";
import { oneOf, type PackageRules } from "./shared/library";
import { BACKTICKS, BLOCK_COMMENT, SLASH_COMMENT } from "./shared/literals";
import {
  captures,
  readNamed,
  type Modules,
  type ReadableFiles,
  type Resolver,
  type SourceFile,
} from "./shared/resolver";
import { codeRule, NAME, typeRule } from "./shared/scan-rules";

const { raw } = String;

const RULES = [
  codeRule(raw`func +(?:\([^\n()]*\) *)?${NAME}[([]`, ["top"]),
  typeRule(`type +${NAME}`),
  codeRule(`(?:const|var) +${NAME}`, ["top"]),
  // Only `const (`, `var (`, `type (` and `import (` indent a line outside every definition.
  typeRule(raw`${NAME} +interface\b`, ["loose"]),
  codeRule(raw`${NAME}(?=[\s,])(?! +")`, ["loose"]),
  codeRule(raw`${NAME}\(`, ["type"]),
];

const READERS: Readers = {
  ...each("type_spec type_alias", readType),
  ...each("function_declaration method_elem", readCode),
  ...each("const_spec var_spec", when(isOutsideCode, readCode)),
  method_declaration: (node) => ({
    kind: "code",
    name: field(node, "name")?.text,
    owner: bareName(field(field(node, "receiver")?.firstNamedChild, "type")),
  }),
};

const codeOf = withoutMatches(COMMENT, STRING, CHARACTER_LITERAL, "`[^`]*`");

const IMPORT_DECLARATION = /^import\s*(\([^]*?^\)|.*)/gm;
const IMPORT = /^[ \t(]*([\w.]+)?[ \t]*"([^"]+)"/gm;
const DECLARATION = /^(?:func|type|var|const) (\w+)/gm;
const DECLARATION_GROUP = /^(?:type|var|const) \(([^]*?)^\)/gm;
/** Not a member, nor a field's name in a literal or a struct. */
const BARE_NAME = /(?<![\w.])(?!(?<=^\t+)\w+ +[\w*[])[A-Za-z_]\w*\b(?!:\s+\S| :=)/gm;

/** The predeclared names, and the packages of the standard library as code names them. */
const isBuiltIn = oneOf(`
  any append cap clear close comparable copy delete error iota len make max min new panic recover atomic
  base64 big binary bufio bytes cmp context csv embed errors exec filepath flag fmt fs gzip heap hex hmac
  html http httptest io iter json log maps math md5 mime multipart net netip os path rand reflect regexp
  runtime sha1 sha256 signal slices slog sort sql strconv strings sync syscall template testing time tls
  unicode url utf8 xml zip`);

const PACKAGES: PackageRules = {
  manifests: /^go\.mod$/,
  specifiersIn: (code) => captures(code, IMPORT_DECLARATION).flatMap((list) => captures(list, /"([^"]+)"/g)),
  packageOf: (specifier) =>
    /^[a-z][\w.~-]*(\/[\w.~-]+)*$/.test(specifier) && !/\.go$|^\w+\.[A-Z]/.test(specifier)
      ? specifier
      : undefined,
  isStandard: (name) => (name.includes("/") ? !/^[^/]*\./.test(name) : isBuiltIn(name)),
  declares: (manifest, name) =>
    name.includes("/")
      ? manifest.split(/\s+/).some((module) => module.includes(".") && isUnder(module, name))
      : manifest.includes(name),
  isDeclaredByName: true,
};

export const go: Language = {
  name: "Go",
  extensions: ["go"],
  comments: { ...C_COMMENTS, literals: [unescaped("`"), DOUBLE, CHARACTER] },
  scan: { rules: RULES, literals: [BLOCK_COMMENT, BACKTICKS], inert: [SLASH_COMMENT], hasLabels: true },
  grammar: { name: "go", readers: READERS },
  imports: goResolver,
  isBuiltIn,
  packages: PACKAGES,
};

/** Go imports a whole folder, so the names that are used tell which of its files matter. */
function goResolver(files: Modules, repository: ReadableFiles): Resolver {
  const modules: { name: string; folder: string }[] = [];

  function importedPackages({ path, text }: SourceFile): { alias: string | undefined; folder: string }[] {
    const imports = captures(text, IMPORT_DECLARATION).flatMap((list) => [...list.matchAll(IMPORT)]);
    return imports.flatMap(([, alias, imported = ""]) => {
      const [module] = modules
        .filter(({ name }) => isUnder(name, imported))
        .sort(
          (left, right) =>
            right.name.length - left.name.length ||
            Number(isUnder(right.folder, path)) - Number(isUnder(left.folder, path)),
        );
      return module ? [{ alias, folder: joinPaths(module.folder, imported.slice(module.name.length)) }] : [];
    });
  }

  return {
    async readManifests() {
      for await (const { path, text } of readNamed(/^go\.mod$/, repository)) {
        const name = /^module\s+"?([^\s"]+)/m.exec(text)?.[1];
        if (name) modules.push({ name, folder: folderOf(path) });
      }
    },
    importsOf(file) {
      const code = codeOf(file.text);
      return importedPackages(file).flatMap(({ alias, folder }) => {
        const sources = files.in(folder).filter((path) => !/(_test|\/doc)\.go$/.test(path));
        const names = [nameOf(folder), ...membersUsed(code, alias ?? nameOf(folder))].map((name) =>
          name.replace(/^New/, "").toLowerCase(),
        );
        const namesakes = sources.filter((path) => names.includes(stemOf(path).replaceAll("_", "")));
        return namesakes.length > 0 ? namesakes : sources;
      });
    },
    searchFor({ path, text }) {
      const code = codeOf(text);
      const own = packageOf(code);
      const names = declaredIn(code);
      const isUsedBy = (file: SourceFile) => {
        const imported = importedPackages(file).find(({ folder }) => folder === folderOf(path));
        if (!imported && folderOf(file.path) !== folderOf(path)) return false;
        if (path.endsWith("_test.go") && !file.path.endsWith("_test.go")) return false;
        const other = codeOf(file.text);
        if (imported && imported.alias !== ".") {
          return membersUsed(other, imported.alias ?? own).some((name) => names.includes(name));
        }
        if (!imported && packageOf(other) !== own) return false;
        // Files for different platforms declare the same names.
        const shadowed = [
          ...declaredIn(other),
          ...captures(other, /^func \(.*?\) (\w+)/gm),
          ...captures(other, /\b(\w+)(?=(?:, \w+){0,5} :=)/g),
        ];
        const used = new Set(other.match(BARE_NAME));
        return names.some((name) => used.has(name) && !shadowed.includes(name));
      };
      const module = modules
        .filter(({ folder }) => isUnder(folder, path))
        .sort((left, right) => right.folder.length - left.folder.length)[0];
      const imported = module
        ? [`${joinPaths(module.name, folderOf(path).slice(module.folder.length))}"`]
        : [];
      return { words: [`package ${own}`, ...imported], isUsedBy };
    },
  };
}

function packageOf(code: string): string {
  return /^package (\w+)/m.exec(code)?.[1] ?? "";
}

function declaredIn(code: string): string[] {
  const grouped = captures(code, DECLARATION_GROUP).flatMap((group) => captures(group, /^\t(\w+)/gm));
  return [...captures(code, DECLARATION), ...grouped].filter((name) => !["_", "init", "main"].includes(name));
}

function membersUsed(code: string, qualifier: string): string[] {
  return [...code.matchAll(/(?<![\w.])(\w+)\.([A-Z]\w*)/g)].flatMap(([, left, member = ""]) =>
    left === qualifier ? [member] : [],
  );
}
