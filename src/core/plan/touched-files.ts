import { isGlob, pathMatcher } from "../globs";
import type { Step, TouchedFile } from "./schema";

/** As much of a step as tells which files it touches. */
export type FileStep = TouchedFile & Pick<Step, "also" | "files">;

/** The step's own file, then the others. A glob counts for nothing until the plan's files have been listed. */
export function filesOfStep(step: FileStep): TouchedFile[] {
  const { path, change, to, also = [], files } = step;
  const others = also.filter((other) => !isGlob(other)).map((other) => alsoTouched(other, step));
  return files ?? [{ path, change, ...(change === "move" && to && { to }) }, ...others];
}

/** A file under a step's `also`. Those of a move stay where they are, and follow it with their imports. */
export function alsoTouched(path: string, { change }: FileStep): TouchedFile {
  return { path, change: change === "move" ? "modify" : change };
}

/** Each file once, with what has become of it after the last step. */
export function touchedFiles(steps: readonly FileStep[]): TouchedFile[] {
  const files = new Map<string, TouchedFile>();
  const destinations = new Set<string | undefined>();
  for (const file of steps.flatMap(filesOfStep)) {
    const isKnown = files.has(file.path) || destinations.has(file.path);
    if (file.change !== "modify" || !isKnown) files.set(file.path, file);
    destinations.add(file.to);
  }
  return [...files.values()];
}

/** Every path that the steps write to or remove, so both ends of a move. */
export function touchedPaths(steps: readonly FileStep[]): string[] {
  return steps.flatMap(filesOfStep).flatMap(({ path, to }) => (to ? [path, to] : [path]));
}

/** Tests whether a step names a path, or has a glob that matches it. */
export function coverageOf(steps: readonly FileStep[]): (path: string) => boolean {
  const named = new Set(touchedPaths(steps));
  const matchers = steps.flatMap(({ also = [] }) => also.map(pathMatcher));
  return (path) => named.has(path) || matchers.some((matches) => matches(path));
}

/** The paths that are there only once the steps are done. */
export function newPaths(steps: readonly FileStep[]): string[] {
  return steps.flatMap(filesOfStep).flatMap(({ path, change, to }) => to ?? (change === "add" ? path : []));
}
