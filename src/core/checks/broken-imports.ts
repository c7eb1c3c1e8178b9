import { familyOf } from "../file-roles";
import { folderOf, nameOf, withoutExtension } from "../paths";
import type { Step, TouchedFile } from "../plan/schema";
import { filesOfStep, newPaths, touchedPaths } from "../plan/touched-files";
import type { Use } from "./facts";

/** These import a package or a namespace, to which any file of a folder may add names. */
const IMPORTS_NAMES = /\.(go|kt|scala|cs|swift)$/;
/** These can point an unchanged import at another file. */
const MAPS_IMPORTS =
  /^([jt]sconfig.*\.json|package\.json|composer\.json|(vite|webpack|babel|rollup)\.config\.\w+)$/;

/** Whether the imports of a file break when it is moved or deleted. Undefined if they do not. */
export function brokenImport(
  { path, to }: TouchedFile,
  importers: Use[],
  steps: Step[],
  files: readonly string[],
): "sure" | "likely" | undefined {
  const takesItsPlace = (other: string) =>
    moduleOf(other) === moduleOf(path) && familyOf(other) === familyOf(path);
  const removed = new Set(
    steps.flatMap(filesOfStep).flatMap((file) => (file.change === "delete" || file.to ? file.path : [])),
  );
  if ([...newPaths(steps), ...files.filter((file) => !removed.has(file))].some(takesItsPlace)) {
    return undefined;
  }

  if (IMPORTS_NAMES.test(path)) {
    if (to) return folderOf(to) === folderOf(path) ? undefined : path.endsWith(".go") ? "sure" : "likely";
    const mayTakeItsNames = steps.some(
      (step) =>
        familyOf(step.path) === familyOf(path) &&
        (step.change === "add" ||
          (step.creates ?? []).length > 0 ||
          (step.change === "modify" && folderOf(step.path) === folderOf(path))),
    );
    // The names that no step creates again are followed as symbols.
    return mayTakeItsNames ? undefined : "sure";
  }
  const isRemapped =
    touchedPaths(steps).some((other) => MAPS_IMPORTS.test(nameOf(other))) &&
    !importers.some(({ text }) => /["']\.\.?\//.test(text));
  return isRemapped ? "likely" : "sure";
}

/** `fees.js`, `fees.ts` and `fees/index.ts` answer to the same import. A header or a style sheet needs its extension. */
function moduleOf(path: string): string {
  if (!familyOf(path) || familyOf(path) === "C") return path;
  return withoutExtension(path).replace(/\/(index|__init__|mod)$/, "");
}
