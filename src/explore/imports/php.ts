import { unique } from "../../core/collections";
import { autoloadedFolders } from "../../core/manifest";
import { folderOf, isUnder, joinPaths, nameOf } from "../../core/paths";
import type { Repository } from "../repository";
import { codeOf, typeNamesIn, typesDeclaredIn } from "./code";
import { captures, nearestTo, readNamed, type Modules, type Resolver } from "./resolver";

/** Indented, `use` takes in a trait, whose name is found like any other. */
const USE = /^use\s+(?!function\s|const\s)([^;]+);/gm;
const INCLUDE =
  /^[ \t]*(?:\$\w+ = |return )?(?:require|include)(?:_once)?[ (]*(?:__DIR__\s*\.\s*)?["']([^"'\n]+)\.php["']/gm;

export function phpResolver(files: Modules, repository: Repository): Resolver {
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
      for await (const { path, text } of readNamed(/^composer\.json$/, repository)) {
        for (const { namespace, folder } of autoloadedFolders(text)) {
          roots.push({ namespace: joinPaths(namespace), folder: joinPaths(folderOf(path), folder) });
        }
      }
    },
    importsOf({ path, text }) {
      const code = codeOf(text, "php");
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

/** Spells out `A\B as C` and `A\{B, C}`. */
function namesUsed(clause: string): { name: string; alias: string }[] {
  const [, prefix = "", list = ""] = /^(?:([^{]*)\{)?([^}]*)/.exec(clause) ?? [];
  return [...list.matchAll(/([\w\\]+)(?:\s+as\s+(\w+))?/g)].map(([, tail = "", alias]) => {
    const name = joinPaths(prefix.trim(), tail);
    return { name, alias: alias ?? nameOf(name) };
  });
}
