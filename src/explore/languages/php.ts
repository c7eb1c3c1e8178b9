import { unique } from "../../core/collections";
import { folderOf, isUnder, joinPaths, nameOf } from "../../core/paths";
import type { Language } from "./language";
import { COMMENT, SINGLE_QUOTED, STRING, typeNamesIn, typesDeclaredIn, withoutMatches } from "./shared/code";
import { BARE_URL, C_COMMENTS, heredoc, manyLines, NOT_IN_A_WORD } from "./shared/comments";
import { anonymousClass, child, each, readCode, readType, type Readers } from "./shared/grammar";
import { mentions, oneOf, type PackageRules } from "./shared/library";
import { BLOCK_COMMENT, HASH_COMMENT, HEREDOC, SLASH_COMMENT } from "./shared/literals";
import {
  captures,
  nearestTo,
  readNamed,
  type Modules,
  type ReadableFiles,
  type Resolver,
} from "./shared/resolver";
import { codeRule, leading, NAME, typeRule } from "./shared/scan-rules";

const { raw } = String;

const PHP_MODIFIERS = leading("public private protected static final abstract readonly");

const RULES = [
  typeRule(`${PHP_MODIFIERS}(?:class|interface|trait|enum) +${NAME}`),
  codeRule(`${PHP_MODIFIERS}function +&?${NAME}`),
  codeRule(raw`${PHP_MODIFIERS}const +(?:[\w?|]+ +)?${NAME} *=`),
];

const READERS: Readers = {
  ...each("class_declaration interface_declaration trait_declaration enum_declaration", readType),
  ...each("function_definition method_declaration", readCode),
  const_element: (node) => ({ kind: "code", name: child(node, "name")?.text }),
  anonymous_class: anonymousClass,
};

const codeOf = withoutMatches(COMMENT, raw`#(?!\[).*`, STRING, SINGLE_QUOTED);

/** Unindented `use` only. An indented one includes a trait, which is found like any other type name. */
const USE = /^use\s+(?!function\s|const\s)([^;]+);/gm;
const INCLUDE =
  /^[ \t]*(?:\$\w+ = |return )?(?:require|include)(?:_once)?[ (]*(?:__DIR__\s*\.\s*)?["']([^"'\n]+)\.php["']/gm;

/** PHP has thousands of functions, most of them in a few families. */
const FUNCTION_FAMILY =
  /^(array|str|mb|preg|json|is|date|hash|file|random|filter|ctype|iterator|curl|openssl|password|http|base64|spl)_\w+$|^str[a-z]+$/;
const isBuiltInName = oneOf(`
  count min max abs round floor ceil intdiv implode explode trim sprintf substr ucfirst in_array usort isset
  empty compact time number_format htmlspecialchars urlencode DateTime DateTimeImmutable DateTimeInterface
  DateTimeZone DateInterval Closure Generator Countable Stringable JsonSerializable Throwable Exception
  RuntimeException LogicException DomainException InvalidArgumentException`);

const PACKAGES: PackageRules = {
  manifests: /^composer\.(json|lock)$/,
  specifiersIn: (code) => captures(code, /^use (\w+\\[\w\\]+)/gm),
  packageOf: (specifier) => /^\\?([A-Z]\w*)\\/.exec(specifier)?.[1],
  isStandard: () => false,
  declares: mentions,
  isDeclaredByName: false,
};

export const php: Language = {
  name: "PHP",
  extensions: ["php"],
  comments: {
    ...C_COMMENTS,
    line: raw`//|#(?!\[)`,
    literals: [heredoc("<<<"), manyLines('"'), NOT_IN_A_WORD + manyLines("'"), BARE_URL],
  },
  scan: { rules: RULES, literals: [BLOCK_COMMENT, HEREDOC], inert: [SLASH_COMMENT, HASH_COMMENT] },
  grammar: { name: "php", readers: READERS },
  imports: phpResolver,
  isBuiltIn: (name) => FUNCTION_FAMILY.test(name) || isBuiltInName(name),
  packages: PACKAGES,
};

function phpResolver(files: Modules, repository: ReadableFiles): Resolver {
  /** Namespaces are kept with slashes. */
  const roots: { namespace: string; folder: string }[] = [];

  function filesOf(name: string): string[] {
    const mapped = roots
      .filter(({ namespace }) => isUnder(namespace, name))
      .flatMap(({ namespace, folder }) => files.at(joinPaths(folder, name.slice(namespace.length))) ?? []);
    return mapped.length > 0 || !name.includes("/") ? unique(mapped) : files.endingWith(name);
  }

  return {
    async readManifests() {
      const { autoloadedFolders } = await import("../../core/manifest");
      for await (const { path, text } of readNamed(/^composer\.json$/, repository)) {
        for (const { namespace, folder } of autoloadedFolders(text)) {
          roots.push({ namespace: joinPaths(namespace), folder: joinPaths(folderOf(path), folder) });
        }
      }
    },
    importsOf({ path, text }) {
      const code = codeOf(text);
      const namespace = /\bnamespace\s+([\w\\]+)/.exec(code)?.[1] ?? "";
      const used = captures(code, USE).flatMap(namesUsed);
      const taken = new Set([...used.map(({ alias }) => alias), ...typesDeclaredIn(code)]);
      const loose = [...typeNamesIn(code.replace(/\b\w+\\[\w\\]*|^use\s[^;]*;/gm, ""))].filter(
        (name) => !taken.has(name),
      );
      const classes = [
        ...used.map(({ name }) => name),
        ...loose.map((name) => joinPaths(namespace, name)),
        ...captures(code, /(?<!\w)\\(\w+(?:\\\w+)+)/g).map((name) => joinPaths(name)),
      ];
      return [
        ...classes.flatMap((name) => nearestTo(path, filesOf(name))),
        ...captures(text, INCLUDE).flatMap((file) => files.at(joinPaths(folderOf(path), file)) ?? []),
      ];
    },
  };
}

/** Expands `A\B as C` and `A\{B, C}` into full names with their aliases. */
function namesUsed(clause: string): { name: string; alias: string }[] {
  const [, prefix = "", list = ""] = /^(?:([^{]*)\{)?([^}]*)/.exec(clause) ?? [];
  return [...list.matchAll(/([\w\\]+)(?:\s+as\s+(\w+))?/g)].map(([, tail = "", alias]) => {
    const name = joinPaths(prefix.trim(), tail);
    return { name, alias: alias ?? nameOf(name) };
  });
}
