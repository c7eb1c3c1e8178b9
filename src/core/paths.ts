import { distance } from "fastest-levenshtein";

// Every path here is relative to the repository and has forward slashes.

export const TICKETS_FOLDER = ".tickets";
export const TEAM_SETTINGS_FILE = ".plan-ticket.json";

export function nameOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}

/** Empty for a file at the root. */
export function folderOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}

/** The folders that hold a path, from the nearest to the root. */
export function foldersAbove(path: string): string[] {
  const folder = folderOf(path);
  return folder ? [folder, ...foldersAbove(folder)] : [""];
}

/** How many folders, counted from the root, hold both paths. */
export function sharedDepth(left: string, right: string): number {
  let depth = 0;
  for (let index = 0; index < left.length && left[index] === right[index]; index++) {
    if (left[index] === "/") depth++;
  }
  return depth;
}

export function extensionOf(path: string): string {
  const dot = path.lastIndexOf(".");
  return dot > path.lastIndexOf("/") + 1 && dot < path.length - 1 ? path.slice(dot).toLowerCase() : "";
}

export function withoutExtension(path: string): string {
  return path.slice(0, path.length - extensionOf(path).length);
}

export function stemOf(path: string): string {
  return nameOf(path).replace(/(?<=.)\..*$/, "");
}

/** Joins and tidies paths. A result outside the repository starts with `..`. */
export function joinPaths(...paths: string[]): string {
  const segments: string[] = [];
  for (const segment of paths.flatMap((path) => path.split(/[\\/]/))) {
    if (segment === ".." && segments.length > 0 && segments.at(-1) !== "..") segments.pop();
    else if (segment && segment !== ".") segments.push(segment);
  }
  return segments.join("/");
}

export function isInsideRepository(path: string): boolean {
  return !/^([\\/~]|[a-z]:)/i.test(path) && !/^\.\.(\/|$)|(^|\/)\.git(\/|$)|^$/i.test(joinPaths(path));
}

export function isUnder(folder: string, path: string): boolean {
  return folder === "" || path === folder || path.startsWith(`${folder}/`);
}

/** The files that a path may mean: itself if it exists, else all that end with it. */
export function filesMeantBy(path: string, files: readonly string[]): string[] {
  if (files.includes(path)) return [path];
  const wanted = joinPaths(path).normalize();
  const matches = files.filter((file) => `/${file.normalize()}`.endsWith(`/${wanted}`));
  const exact = matches.find((file) => file.normalize() === wanted);
  return exact === undefined ? matches : [exact];
}

/** Up to three files that a wrong path was probably meant to be. */
export function similarPaths(path: string, files: readonly string[]): string[] {
  const stem = stemOf(path).toLowerCase();
  const isSimilar = (other: string) =>
    distance(stem, other) <= stem.length / 3 ||
    (Math.min(stem.length, other.length) > 2 && (stem.includes(other) || other.includes(stem)));
  const similar = files.filter((file) => isSimilar(stemOf(file).toLowerCase()));
  return nearest(
    path,
    similar.length > 0 ? similar : files.filter((file) => folderOf(file) === folderOf(path)),
  );
}

export function nearest(wanted: string, candidates: readonly string[]): string[] {
  return candidates
    .map((candidate) => ({ candidate, edits: distance(wanted, candidate) }))
    .sort((left, right) => left.edits - right.edits)
    .slice(0, 3)
    .map(({ candidate }) => candidate);
}
