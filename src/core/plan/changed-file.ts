import { t } from "@vscode/l10n";
import type { FileChange, TouchedFile } from "./schema";

/** A file that a plan cites, and what has become of it since. */
export interface ChangedFile extends TouchedFile {
  renamedTo?: string;
}

export const CHANGE_ICONS: Record<FileChange, string> = {
  add: "diff-added",
  modify: "diff-modified",
  delete: "diff-removed",
  move: "diff-renamed",
};

const CHANGE_LABELS: Record<FileChange, string> = {
  add: t`added`,
  modify: t`edited`,
  delete: t`deleted`,
  move: t`moved`,
};

export function describeFileChange({ change, renamedTo }: ChangedFile): string {
  return renamedTo ? t`renamed to ${renamedTo}` : CHANGE_LABELS[change];
}

export function describeChanged(files: ChangedFile[]): string {
  return files.map((file) => `\`${file.path}\` (${describeFileChange(file)})`).join(", ");
}
