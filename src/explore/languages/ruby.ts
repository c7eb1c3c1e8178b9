import { isSupporting } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, stemOf } from "../../core/paths";
import type { Language } from "./language";
import { SINGLE_QUOTED, STRING, withoutMatches } from "./shared/code";
import { heredoc, manyLines, REGEX_LITERAL, SINGLE } from "./shared/comments";
import {
  assignedConstant,
  bareName,
  each,
  field,
  isOutsideCode,
  readCode,
  when,
  type Readers,
} from "./shared/grammar";
import { mentions, oneOf, type PackageRules } from "./shared/library";
import { HASH_COMMENT, HEREDOC } from "./shared/literals";
import { captures, nearestTo, type Modules, type Resolver } from "./shared/resolver";
import { codeRule, CONSTANT, leading, OUTSIDE_BODIES, typeRule, WORD } from "./shared/scan-rules";

const { raw } = String;

const RULES = [
  typeRule(raw`(?:class|module) +(?:\w*::){0,6}${CONSTANT}`),
  codeRule(
    raw`${leading("private protected public private_class_method module_function")}def +(?:\w+\.)?(${WORD}[?!=]?|[-+*/%<=>!~^&|[\]]+)`,
  ),
  codeRule(`${CONSTANT} *=(?![=~>])`, OUTSIDE_BODIES),
];

const READERS: Readers = {
  ...each("class module", (node) => {
    const name = field(node, "name");
    return { kind: "type", name: bareName(name), owner: bareName(field(name, "scope")) };
  }),
  ...each("method singleton_method", readCode),
  assignment: when(isOutsideCode, assignedConstant),
};

const codeOf = withoutMatches("#.*", STRING, SINGLE_QUOTED);

const REQUIRE = /^[ \t]*(require_relative|require|autoload[ (]+:\w+,)[ (]*["']([^"'\n]+?)(?:\.rb)?["']/gm;
const CONSTANT_USE = /(?<![\w:.@$]|(?:class|module) )(?:::)?([A-Z]\w*(?:::[A-Z]\w*)*)\b(?!:[^:])/g;
const LOAD_PATHS = ["lib", "spec", "test"];
/** Rails loads a constant from the file of the same name below such a folder, with no `require`. */
const AUTOLOAD_ROOT = /^(.*\/)?app\/\w+\/(concerns\/)?$/;

const isBuiltIn = oneOf(`
  Kernel Object Comparable Enumerable Struct Data Array Hash Set String Symbol Integer Float Rational
  BigDecimal Range Regexp Time Date DateTime Math File Dir IO StringIO Pathname Tempfile FileUtils JSON YAML
  CSV URI Base64 Digest SecureRandom Logger Timeout Mutex Thread ENV StandardError ArgumentError
  RuntimeError NotImplementedError KeyError raise clamp dig fetch tap then freeze sum tally group_by sort_by
  min_by max_by flat_map filter_map each_slice each_with_object transform_values transform_keys start_with
  end_with respond_to attr_reader attr_accessor presence`);

const PACKAGES: PackageRules = {
  manifests: /^Gemfile(\.lock)?$|\.gemspec$/,
  specifiersIn: (code) => captures(code, /^[ \t]*require[ (]+["']([^"'\n]+)["']/gm),
  packageOf: (specifier) => /^[a-z][\w-]*(?=$|\/)/.exec(specifier)?.[0],
  isStandard: oneOf(`
  base64 benchmark bigdecimal cgi csv date delegate digest erb etc fileutils forwardable io ipaddr json
  logger monitor net open3 openssl optparse ostruct pathname pp securerandom set shellwords singleton socket
  stringio strscan tempfile time timeout tmpdir uri yaml zlib`),
  declares: mentions,
  isDeclaredByName: false,
};

export const ruby: Language = {
  name: "Ruby",
  extensions: ["rb"],
  comments: {
    line: "#",
    blocks: { "=begin": "\n=end" },
    literals: [
      heredoc("<<(?:[~-]|(?=['\"]?[A-Z_]+\\b))"),
      raw`%[qQwWi]?\[[^\]]*\]|%[qQwWir]?\{[^}]*\}|%[qQwWi]\([^)]*\)`,
      manyLines('"'),
      SINGLE,
      REGEX_LITERAL,
    ],
  },
  scan: { rules: RULES, literals: [HEREDOC], inert: [HASH_COMMENT] },
  grammar: { name: "ruby", readers: READERS },
  imports: rubyResolver,
  isBuiltIn,
  packages: PACKAGES,
};

function rubyResolver(files: Modules): Resolver {
  function required(name: string, importer: string): string[] {
    // Another gem's `lib` is on the load path, but its tests are not.
    const found = LOAD_PATHS.flatMap((folder) =>
      files.endingWith(`${folder}/${name}`).filter((path) => {
        const gem = folderOf(path.slice(0, -`${folder}/${name}.rb`.length));
        return isUnder(gem, importer) || (folder === "lib" && !isSupporting(path));
      }),
    );
    return nearestTo(importer, found);
  }

  function autoloaded(name: string, importer: string): string[] {
    const found = files.endingWith(name).filter((path) => {
      const root = AUTOLOAD_ROOT.exec(path.slice(0, -`${name}.rb`.length));
      return root !== null && importer.startsWith(root[1] ?? "");
    });
    return found.length > 0 || !name.includes("/")
      ? nearestTo(importer, found)
      : autoloaded(folderOf(name), importer);
  }

  return {
    importsOf({ path, text }) {
      const requires = [...text.matchAll(REQUIRE)].flatMap(([, verb, name = ""]) =>
        verb === "require_relative"
          ? (files.at(joinPaths(folderOf(path), name)) ?? [])
          : required(name, path),
      );
      const constants = new Set(captures(codeOf(text), CONSTANT_USE));
      return [...requires, ...[...constants].flatMap((constant) => autoloaded(pathOf(constant), path))];
    },
    searchFor: ({ path }) => ({ words: [stemOf(path), stemOf(path).replaceAll("_", "")] }),
  };
}

function pathOf(constant: string): string {
  return constant
    .replaceAll("::", "/")
    .replace(/(?<=[a-z\d])(?=[A-Z])|(?<=[A-Z])(?=[A-Z][a-z])/g, "_")
    .toLowerCase();
}
