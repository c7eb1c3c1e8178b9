import { crateName } from "../../core/manifest";
import { folderOf, foldersAbove, joinPaths, nameOf, withoutExtension } from "../../core/paths";
import type { Repository } from "../repository";
import { codeOf } from "./code";
import { moduleNameOf, readNamed, type Modules, type Resolver } from "./resolver";

const ITEM =
  /\bmod\s+(?<module>\w+)\s*(?<end>[;{])|\buse\s+(?<tree>[\w\s:{},*#]{1,4000});|(?<path>\b(?:crate|super)(?:::\w+)+)|[{}]/g;
/** Each file directly in such a folder is a crate of its own. */
const TARGET_FOLDER = /(^|\/)(?<!src\/(?:.*\/)?)(tests|examples|benches)$|(^|\/)src\/bin$/;

export function rustResolver(files: Modules, repository: Repository): Resolver {
  /** From a library's name in code to the folder of its modules. */
  const crates = new Map<string, string>();

  // A module is known here by the folder that holds its children, whether or not that folder exists.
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
      const code = codeOf(text, "rust").replace(/#\[path\s*=[^;{]*;/g, "");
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

/** Spells out a tree such as `a::{b, c::{self, d as e}}`. */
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
