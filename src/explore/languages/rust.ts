import { folderOf, foldersAbove, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Language } from "./language";
import { CHARACTER_LITERAL, COMMENT, withoutMatches } from "./shared/code";
import { C_COMMENTS, CHARACTER, manyLines } from "./shared/comments";
import {
  bareCode,
  bareName,
  each,
  field,
  isOutsideCode,
  readCode,
  readType,
  when,
  type Readers,
} from "./shared/grammar";
import { mentions, oneOf, type PackageRules } from "./shared/library";
import { BLOCK_COMMENT, CHARACTER_OR_LIFETIME, RUST_STRINGS, SLASH_COMMENT } from "./shared/literals";
import {
  captures,
  moduleNameOf,
  readNamed,
  type Modules,
  type ReadableFiles,
  type Resolver,
} from "./shared/resolver";
import { codeRule, leading, NAME, OUTSIDE_BODIES, typeRule } from "./shared/scan-rules";

const { raw } = String;

const RUST_MODIFIERS = raw`(?:pub(?:\([^\n()]*\))? +)?${leading(raw`default const async unsafe auto extern(?:\x20"\w+")?`)}`;

const RULES = [
  codeRule(`${RUST_MODIFIERS}fn +(?:r#)?${NAME}`),
  typeRule(`${RUST_MODIFIERS}(?:struct|enum|union|trait|type) +${NAME}`),
  typeRule(raw`${RUST_MODIFIERS}mod +${NAME}\s{0,40}\{`),
  codeRule(`${RUST_MODIFIERS}(?:const|static) +(?:mut +|ref +)?${NAME} *:`, OUTSIDE_BODIES),
  codeRule(`macro_rules! *${NAME}`),
];

const READERS: Readers = {
  ...each("struct_item enum_item union_item trait_item type_item associated_type", readType),
  ...each("function_item function_signature_item macro_definition", bareCode),
  ...each("const_item static_item", when(isOutsideCode, readCode)),
  mod_item: when((node) => field(node, "body"), readType),
  impl_item: (node) => ({ kind: "extension", name: bareName(field(node, "type")) }),
};

const codeOf = withoutMatches(COMMENT, raw`\bb?r(#*)"[^]*?"\1`, raw`"(?:\\[^]|[^"\\])*"?`, CHARACTER_LITERAL);

const ITEM =
  /\bmod\s+(?<module>\w+)\s*(?<end>[;{])|\buse\s+(?<tree>[\w\s:{},*#]{1,4000});|(?<path>\b(?:crate|super)(?:::\w+)+)|[{}]/g;
/** Each file directly in such a folder is a crate of its own. */
const TARGET_FOLDER = /(^|\/)(?<!src\/(?:.*\/)?)(tests|examples|benches)$|(^|\/)src\/bin$/;

const isCommonName = oneOf(`
  std core alloc Option Some None Result Ok Err Vec String str Box Rc Arc RefCell Cell Cow Mutex RwLock
  OnceLock LazyLock HashMap HashSet BTreeMap BTreeSet VecDeque BinaryHeap Duration Instant SystemTime Path
  PathBuf Ordering Iterator IntoIterator From Into TryFrom FromStr Default Clone Copy Debug Display
  PartialEq Eq Hash Ord Error Drop Deref AsRef u8 u16 u32 u64 usize i32 i64 f32 f64 clone default from into
  to_string unwrap_or unwrap_or_default unwrap_or_else and_then map_err ok_or is_some_and clamp min max filter_map collect sort_by_key retain
  matches assert_eq format vec`);

const PACKAGES: PackageRules = {
  manifests: /^Cargo\.toml$/,
  specifiersIn: (code) => captures(code, /^[ \t]*(?:pub )?use (\w+)(?=::|;)/gm),
  packageOf: (specifier) => /^(?!(?:crate|self|super)\b)[a-z][\w-]*(?=$|::)/.exec(specifier)?.[0],
  isStandard: (name) => ["std", "core", "alloc", "proc_macro"].includes(name),
  declares: mentions,
  isDeclaredByName: true,
};

export const rust: Language = {
  name: "Rust",
  extensions: ["rs"],
  comments: {
    ...C_COMMENTS,
    literals: [raw`\bb?r(?<hashes>#*)"[^]*?"\k<hashes>`, manyLines('"'), CHARACTER],
    nestsBlocks: true,
  },
  scan: {
    rules: RULES,
    literals: [BLOCK_COMMENT, ...RUST_STRINGS],
    inert: [SLASH_COMMENT, CHARACTER_OR_LIFETIME],
  },
  grammar: { name: "rust", readers: READERS },
  imports: rustResolver,
  importStatement: /^[ \t]*(?:pub(?:\([^)]*\))?\s+)?(?:use\s[^;]{1,4000};|mod \w+;)/gm,
  isBuiltIn: (name) => isCommonName(name) || /^(saturating|checked|wrapping)_[a-z]{3}$/.test(name),
  packages: PACKAGES,
};

function rustResolver(files: Modules, repository: ReadableFiles): Resolver {
  /** From a library's name in code to the folder of its modules. */
  const crates = new Map<string, string>();

  // A module is identified by the folder that would hold its submodules, whether or not that exists.
  const rootFileIn = (folder: string) =>
    files.at(joinPaths(folder, "lib")) ?? files.at(joinPaths(folder, "main"));
  const fileOf = (module: string) => files.at(module) ?? files.at(joinPaths(module, "mod"));
  const isRoot = (path: string) =>
    /^(lib|main)\.rs$/.test(nameOf(path)) || TARGET_FOLDER.test(folderOf(path));
  const moduleOf = (path: string) =>
    isRoot(path) || nameOf(path) === "mod.rs" ? folderOf(path) : withoutExtension(path);

  function startOf(first: string, module: string, importer: string): string | undefined {
    if (first === "self") return module;
    if (first === "super") return folderOf(module);
    if (first === "crate") {
      return foldersAbove(importer).find((folder) => TARGET_FOLDER.test(folder) || rootFileIn(folder));
    }
    return fileOf(joinPaths(module, first)) ? joinPaths(module, first) : crates.get(first);
  }

  /** The file of the deepest module on a path. The rest of the path names an item in it. */
  function resolve([first = "", ...rest]: string[], from: string, importer: string): string | undefined {
    let module = startOf(first, from, importer);
    if (module === undefined) return undefined;
    for (const segment of rest) {
      const next: string = segment === "super" ? folderOf(module) : joinPaths(module, segment);
      if (segment !== "super" && !fileOf(next)) break;
      module = next;
    }
    return module === moduleOf(importer) ? undefined : (rootFileIn(module) ?? fileOf(module));
  }

  return {
    async readManifests() {
      const { crateName } = await import("../../core/manifest");
      for await (const { path, text } of readNamed(/^Cargo\.toml$/, repository)) {
        const name = crateName(text)?.replaceAll("-", "_");
        const sources = joinPaths(folderOf(path), "src");
        if (name && files.at(`${sources}/lib`)) crates.set(name, sources);
      }
    },
    importsOf({ path, text }) {
      const imports: (string | undefined)[] = [];
      // One entry for each open brace, since inside `mod tests {` the name `super` means this very file.
      const scopes: string[] = [];
      const code = codeOf(text).replace(/#\[path\s*=[^;{]*;/g, "");
      for (const { 0: found, groups: { module, end, tree, path: qualified } = {} } of code.matchAll(ITEM)) {
        if (found === "}") scopes.pop();
        else if (found === "{" || end === "{") scopes.push(module ?? "");
        else {
          const here = joinPaths(moduleOf(path), ...scopes);
          if (module) imports.push(fileOf(joinPaths(here, module)));
          else {
            imports.push(
              ...pathsIn(tree ?? qualified ?? "").map((segments) => resolve(segments, here, path)),
            );
          }
        }
      }
      return imports.filter((file) => file !== undefined);
    },
    searchFor({ path }) {
      const names = [...crates].filter(([, sources]) => sources === folderOf(path)).map(([name]) => name);
      return { words: ["super::", ...(isRoot(path) ? ["crate::", ...names] : [moduleNameOf(path)])] };
    },
  };
}

/** Expands a `use` tree, such as `a::{b, c::{self, d as e}}`, into full paths. */
function pathsIn(tree: string): string[][] {
  const paths: string[][] = [];
  const prefixes: string[][] = [];
  let segments: string[] = [];
  for (const token of `${tree},`.replace(/\sas\s+\w+|r#/g, "").match(/[\w*]+|[{},]/g) ?? []) {
    if (!"{},".includes(token)) {
      segments.push(token);
      continue;
    }
    if (token === "{") prefixes.push(segments);
    else if (segments.length > 0) paths.push([...prefixes.flat(), ...segments]);
    if (token === "}") prefixes.pop();
    segments = [];
  }
  return paths;
}
