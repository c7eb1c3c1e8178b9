import picomatch from "picomatch";
import { isUnder, joinPaths } from "./paths";

/** With more wildcards than this, a pattern from a ticket or a repository could take minutes to match. */
const MAX_WILDCARDS = 8;

/** Brackets and parentheses do not count, since routes such as `(shop)/[id]` have them in their names. */
export function isGlob(pattern: string): boolean {
  return /[*?]|\{.*,.*\}/.test(pattern);
}

/** Tests paths against a tool's glob, in the full syntax. Undefined for one that is too costly to try. */
export function globMatcher(glob: string): ((path: string) => boolean) | undefined {
  if (!glob || glob.length > 1000 || (glob.match(/\*+|\+\(/g) ?? []).length > MAX_WILDCARDS) return undefined;
  const matches = picomatch(glob, { dot: true });
  return (path) => matches(path);
}

/** Tests paths against what a plan names: a file, a folder or a glob. */
export function pathMatcher(pattern: string): (path: string) => boolean {
  const tidy = joinPaths(pattern);
  if (!isGlob(pattern)) return (path) => tidy !== "" && isUnder(tidy, path);
  return globMatcher(tidy.replace(/[()[\]!+@]/g, "\\$&")) ?? (() => false);
}
