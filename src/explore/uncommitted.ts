// A plan is made from the working tree but records only a commit. So it also stores a "mark", a short hash,
// of each cited file that had uncommitted changes. Such a file counts as changed only if its mark differs.

import { createHash } from "node:crypto";
import { lstat, readFile } from "node:fs/promises";
import { join } from "node:path";
import type { TouchedFile } from "../core/plan/schema";
import { combinedMarkOf, MARK_LENGTH } from "../core/plan/stamp";
import { isSecretFile } from "../core/secrets/files";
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
  const present: string[] = [];
  for (const { path } of changes) present.push((await markOf(path, to, revisions)) ?? "");
  // The plan's last line stores a single joint mark for all the files, and that may be all that we have.
  if (marks.includes(combinedMarkOf(present.filter(Boolean)))) {
    return changes.filter((_, index) => !present[index]);
  }
  return changes.filter((_, index) => !marks.includes(present[index] ?? ""));
}

/** A short hash of a file's path and text. Saved plans contain it, so how it is computed must not change. */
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
