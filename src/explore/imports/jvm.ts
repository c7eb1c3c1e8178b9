import { unique } from "../../core/collections";
import { isTest } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, stemOf } from "../../core/paths";
import { codeOf, typeNamesIn, typesDeclaredIn } from "./code";
import { captures, nearestTo, type Modules, type Resolver, type SourceFile } from "./resolver";

/** Names are kept with slashes, as the folders that they usually spell. */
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

/** Java, Kotlin and Scala. */
export function jvmResolver(files: Modules): Resolver {
  /** The name may go on past the file, to a nested class or a static member. */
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
      const declared = path.endsWith(".kt") ? captures(codeOf(text, "jvm"), KOTLIN_DECLARATION) : [];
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
  const code = codeOf(text, "jvm");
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
