import type { FileChange, TouchedFile } from "./schema";

/** A file that a plan cites, and what has become of it since. */
export interface ChangedFile extends TouchedFile {
  renamedTo?: string;
}

export const CHANGE_ICONS: Record<FileChange, string> = {
  add: "diff-added",
  modify: "diff-modified",
  delete: "diff-removed",
};

const FATES: Record<FileChange, string> = { add: "added", modify: "edited", delete: "deleted" };

export function fateOf({ change, renamedTo }: ChangedFile): string {
  return renamedTo ? `renamed to ${renamedTo}` : FATES[change];
}

export function describeChanged(files: ChangedFile[]): string {
  return files.map((file) => `\`${file.path}\` (${fateOf(file)})`).join(", ");
}
