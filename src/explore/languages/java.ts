import { unique } from "../../core/collections";
import { isTest } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, stemOf } from "../../core/paths";
import type { Language } from "./language";
import {
  CHARACTER_LITERAL,
  COMMENT,
  STRING,
  typeNamesIn,
  typesDeclaredIn,
  withoutMatches,
} from "./shared/code";
import { JVM_COMMENTS } from "./shared/comments";
import { anonymousClass, each, field, hasModifier, readCode, readType, type Readers } from "./shared/grammar";
import { mentions, oneOf, type PackageRules } from "./shared/library";
import { BLOCK_COMMENT, SLASH_COMMENT, TRIPLE_QUOTES } from "./shared/literals";
import { captures, nearestTo, type Modules, type Resolver, type SourceFile } from "./shared/resolver";
import {
  ANNOTATIONS,
  BODY,
  codeRule,
  GENERICS,
  leading,
  NAME,
  NOT_A_STATEMENT,
  RETURN_TYPE,
  SIGNATURE,
  TYPE_PARAMETERS,
  typeRule,
} from "./shared/scan-rules";

const { raw } = String;

const JVM_MODIFIERS = leading(
  "public private protected internal static final abstract sealed non-sealed partial readonly unsafe file ref new",
);

/** C# uses these rules too. */
export const JAVA_RULES = [
  typeRule(
    `${ANNOTATIONS}${JVM_MODIFIERS}(?:class|@?interface|enum|struct|record(?: class| struct)?) +${NAME}`,
  ),
  codeRule(
    raw`${JVM_MODIFIERS}(?:const|static final|static readonly) [^\n=(;]{1,160} ${NAME}(?:\s{1,40}=|;)`,
    ["type"],
  ),
  codeRule(raw`${ANNOTATIONS}${SIGNATURE}${BODY}`, ["type"]),
  // A method with no body has a return type, which tells it from a constant of an enum.
  codeRule(
    raw`${ANNOTATIONS}${NOT_A_STATEMENT}(?=[\w<])${RETURN_TYPE}(?<![,.] ?)${NAME}${TYPE_PARAMETERS}\(`,
    ["type"],
  ),
  codeRule(raw`${JVM_MODIFIERS}\([^\n()]*\)[?>]* ${NAME}${GENERICS}\(`, ["type"]),
  codeRule(raw`(?=${ANNOTATIONS}(?:public|protected|private) )${ANNOTATIONS}${SIGNATURE}${BODY}`, ["body"]),
  codeRule(raw`(?=\w)${RETURN_TYPE}(?<![,:] )${NAME}\s{0,40}(?:=>|\{\s{0,40}(?:get|set|init)\b)`, ["type"]),
];

const READERS: Readers = {
  ...each(
    "class_declaration interface_declaration enum_declaration record_declaration annotation_type_declaration",
    readType,
  ),
  ...each(
    "method_declaration constructor_declaration compact_constructor_declaration annotation_type_element_declaration",
    readCode,
  ),
  ...each("field_declaration constant_declaration", (node, around) => {
    const isConstant =
      node.type === "constant_declaration" || (hasModifier(node, "static") && hasModifier(node, "final"));
    const declarator = field(node, "declarator");
    return isConstant && declarator ? readCode(declarator, around) : undefined;
  }),
  object_creation_expression: anonymousClass,
};

const codeOf = withoutMatches(COMMENT, '"""[^]*?"""', STRING, CHARACTER_LITERAL);

/** A file's package and imports. Dotted names are stored with slashes, to match folder paths. */
interface Unit {
  ownPackage: string;
  imports: string[];
  /** Its own package and those that it imports whole. */
  openPackages: string[];
  /** The type names that it uses without importing or declaring them. */
  looseNames: string[];
}

const KOTLIN_DECLARATION =
  /^(?!private)(?:\w+ )*?(?:class|interface|object|typealias|fun(?! interface)|va[lr]) (?:<.*?> )?(?:[\w.<>?, *]+\.)?(\w+)/gm;

const isBuiltIn = oneOf(`
  java javax Object Objects String StringBuilder Math Integer Long Double Boolean Character System Thread
  Record Enum Comparable Comparator Iterable Iterator Collection Collections Arrays List ArrayList
  LinkedList Map HashMap LinkedHashMap TreeMap EnumMap ConcurrentHashMap Set HashSet TreeSet EnumSet Deque
  ArrayDeque Queue Optional Stream IntStream Collectors Function Supplier Consumer Predicate
  CompletableFuture Executors AtomicInteger AtomicLong BigDecimal BigInteger RoundingMode Instant Duration
  Period Clock LocalDate LocalDateTime ZonedDateTime OffsetDateTime ZoneId ZoneOffset ChronoUnit
  DateTimeFormatter TimeUnit UUID Locale Currency Pattern Path Paths Files URI Base64 StandardCharsets
  Exception RuntimeException IllegalArgumentException IllegalStateException UnsupportedOperationException
  NullPointerException IOException equals hashCode toString compareTo isBlank isEmpty orElse orElseThrow
  computeIfAbsent getOrDefault toList valueOf values ordinal`);

/** A library's packages need not spell its artifact's name, and others bring it along, so a missing one is only likely. */
const PACKAGES: PackageRules = {
  manifests: /^(pom\.xml|.*\.gradle(\.kts)?|.*\.versions\.toml|build\.sbt)$/,
  specifiersIn: (code) => captures(code, /^[ \t]*import (?:static )?([\w.]+)/gm),
  packageOf: (specifier) => /^[a-z]\w*(\.[a-z]\w*){1,2}/.exec(specifier)?.[0],
  isStandard: (name) => /^(javax?|jakarta|jdk|kotlin|scala|android)\./.test(name),
  declares: (manifest, name) =>
    mentions(manifest, name.replace(/^((?:org|io|net|dev)\.(?!apache|github)\w+)\..*/, "$1")),
  isDeclaredByName: false,
};

export const java: Language = {
  name: "Java",
  extensions: ["java"],
  comments: JVM_COMMENTS,
  scan: { rules: JAVA_RULES, literals: [BLOCK_COMMENT, TRIPLE_QUOTES], inert: [SLASH_COMMENT] },
  grammar: { name: "java", readers: READERS },
  imports: jvmResolver,
  isBuiltIn,
  packages: PACKAGES,
};

export const scala: Language = {
  name: "Scala",
  extensions: ["scala"],
  family: "Java",
  comments: { ...JVM_COMMENTS, nestsBlocks: true },
};

/** Java, Kotlin and Scala. */
function jvmResolver(files: Modules): Resolver {
  /** The name may end in a nested class or a static member, which is dropped to find the file. */
  function filesNamed(name: string): string[] {
    if (!name.includes("/")) return [];
    const found = files.endingWith(name).filter((path) => isWholeName(path, name));
    return found.length > 0 || !/\/[A-Z]/.test(folderOf(name)) ? found : filesNamed(folderOf(name));
  }

  function importsOf({ path, text }: SourceFile): string[] {
    const { imports, openPackages, looseNames } = parse(text);
    const isVisible = (other: string) => isTest(path) || !isTest(other);
    const loose = looseNames.map((name) => {
      const beside = files.at(joinPaths(folderOf(path), name));
      if (beside) return [beside];
      return unique(openPackages).flatMap((open) => filesNamed(joinPaths(open, name)));
    });
    return [...imports.map(filesNamed), ...loose].flatMap((found) =>
      nearestTo(path, found.filter(isVisible)),
    );
  }

  return {
    importsOf,
    searchFor({ path, text }) {
      const { ownPackage } = parse(text);
      // A Kotlin file holds any number of names, and need not lie in its package's folder.
      const declared = path.endsWith(".kt") ? captures(codeOf(text), KOTLIN_DECLARATION) : [];
      const names = unique(declared).filter((name) => filesNamed(joinPaths(ownPackage, name)).length === 0);
      const usesName = (file: SourceFile) => {
        const { imports, openPackages, looseNames } = parse(file.text);
        return names.some(
          (name) =>
            imports.some((imported) => isUnder(joinPaths(ownPackage, name), imported)) ||
            (openPackages.includes(ownPackage) && looseNames.includes(name)),
        );
      };
      return {
        words: [stemOf(path), ...names],
        isUsedBy: (file) =>
          (isTest(file.path) || !isTest(path)) &&
          ((file.text.includes(stemOf(path)) && importsOf(file).includes(path)) ||
            (names.some((name) => file.text.includes(name)) && usesName(file))),
      };
    },
  };
}

/** Whether the package starts at a source root, unlike `java/util/List` in a relocated `shaded/java/util/List`. */
function isWholeName(path: string, name: string): boolean {
  const root = folderOf(path.slice(0, path.lastIndexOf(name)));
  return (
    /^(java\d*|javatests|kotlin|scala[\d.-]*|src|main|tests?|)$/.test(nameOf(root)) ||
    !/(^|\/)src\//.test(root)
  );
}

function parse(text: string): Unit {
  const code = codeOf(text);
  const slashed = (name: string) => joinPaths(name.replaceAll(".", "/"));
  const ownPackage = slashed(/^package\s+([\w.]+)/m.exec(code)?.[1] ?? "");
  const imported = captures(code, /^[ \t]*import\s+(?:static\s+)?([\w.*]+)/gm).map(slashed);
  const isWildcard = (name: string) => /\/[*_]$/.test(name);
  const taken = new Set([...imported.map(nameOf), ...typesDeclaredIn(code)]);
  return {
    ownPackage,
    imports: imported.map((name) => (isWildcard(name) ? folderOf(name) : name)),
    openPackages: [ownPackage, ...imported.filter(isWildcard).map(folderOf)],
    looseNames: [...typeNamesIn(code)].filter((name) => !taken.has(name)),
  };
}
