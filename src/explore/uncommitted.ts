// A plan is made from the working tree but names only a commit. So it also carries a mark of each cited
// file that then differed from the commit, and such a file has changed only if its mark has.

import { createHash } from "node:crypto";
import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { TouchedFile } from "../core/plan/schema";
import { MARK_LENGTH } from "../core/plan/stamp";
import { isSecretFile } from "../core/secrets";
import { MAX_FILE_BYTES } from "./limits";
import type { Comparison, Revisions } from "./revisions";

export async function uncommittedMarks(
  paths: string[],
  commit: string | undefined,
  revisions: Revisions,
): Promise<string[]> {
  const changes = commit ? await revisions.changes({ from: commit }, paths) : [];
  const marks = await Promise.all(changes.map(({ path }) => markOf(path, undefined, revisions)));
  return marks.flatMap((mark) => mark ?? []);
}

/** Leaves out the files that are as they were when the plan was made. */
export async function withoutMarked(
  changes: TouchedFile[],
  marks: string[],
  { to }: Comparison,
  revisions: Revisions,
): Promise<TouchedFile[]> {
  if (marks.length === 0) return changes;
  const changed: TouchedFile[] = [];
  for (const file of changes) {
    if (!marks.includes((await markOf(file.path, to, revisions)) ?? "")) changed.push(file);
  }
  return changed;
}

/** It is part of the stored format, so it can never change. */
async function markOf(
  path: string,
  commit: string | undefined,
  revisions: Revisions,
): Promise<string | undefined> {
  if (isSecretFile(path)) return undefined;
  const text = commit
    ? ((await revisions.bytesAt(commit, path))?.toString() ?? "")
    : await textOnDisk(join(revisions.root, path));
  if (text === undefined) return undefined;
  return createHash("sha256")
    .update(`${path}\0${text.replaceAll("\r\n", "\n")}`)
    .digest("hex")
    .slice(0, MARK_LENGTH);
}

async function textOnDisk(path: string): Promise<string | undefined> {
  const status = await lstat(path).catch(() => undefined);
  if (!status) return "";
  return status.isFile() && status.size <= MAX_FILE_BYTES ? readFile(path, "utf8") : undefined;
}
