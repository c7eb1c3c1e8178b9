import { isSupporting } from "../../core/file-roles";
import { folderOf, isUnder, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Repository } from "../repository";
import { nearestTo, type Modules, type Resolver } from "./resolver";

const INCLUDE = /^[ \t]*#[ \t]*(?:include|import)[ \t]*(["<])([^">\n]+)[">]/gm;

/** C, C++ and Objective-C. The build sets the include path, so only its usual folders are trusted. */
export function cResolver(files: Modules, repository: Repository): Resolver {
  function resolve(name: string, isQuoted: boolean, importer: string): string[] {
    const beside = joinPaths(folderOf(importer), name);
    if (isQuoted && repository.has(beside)) return [beside];
    const found = files.endingWith(withoutExtension(name)).filter((path) => {
      if (!`/${path}`.endsWith(`/${name}`)) return false;
      const root = folderOf(path.slice(0, -name.length));
      const isNearby = isUnder(folderOf(root), importer);
      if (nameOf(root) === "include") {
        return isNearby || name.includes("/") || (isQuoted && !isSupporting(path));
      }
      // In angle brackets, a name such as `time.h` means the system's.
      return (
        isQuoted && (name.includes("/") || isUnder(root, importer) || (nameOf(root) === "src" && isNearby))
      );
    });
    return nearestTo(importer, found);
  }

  return {
    importsOf: ({ path, text }) =>
      [...text.matchAll(INCLUDE)].flatMap(([, bracket, name = ""]) => resolve(name, bracket === '"', path)),
    searchFor: ({ path }) => ({ words: [nameOf(path)] }),
  };
}
