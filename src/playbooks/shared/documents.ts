// What the jobs that write documents share.

import { t } from "@vscode/l10n";
import { asData, tag } from "../../authoring/tags";
import type { DocumentChange } from "../../core/changes";
import { warning, type Finding } from "../../core/checks/finding";
import { escapeText } from "../../core/markdown/syntax";
import { isPending } from "../../core/ticket";
import { readDocument } from "../../explore/documents";
import type { Repository } from "../../explore/repository";
import type { JobContext } from "../../pipeline/job-context";
import { folderFor, type TeamSettings } from "../../store/settings";

/** The team's folder for this kind of document. A trial read makes a bad path fail before any model call. */
export async function writableFolder(
  kind: Parameters<typeof folderFor>[0],
  team: TeamSettings,
  { root }: Repository,
): Promise<string> {
  const folder = folderFor(kind, team);
  await readDocument(root, `${folder}/README.md`);
  return folder;
}

/** Keeps the line ends of the file that it replaces. Null removes the file. */
export async function fileChange(
  path: string,
  text: string | null,
  reason: string,
  { document }: JobContext,
): Promise<DocumentChange> {
  const before = await document(path);
  const after = text && `${text.trimEnd()}\n`.replace(/\r?\n/g, before?.includes("\r\n") ? "\r\n" : "\n");
  return { kind: "file", id: path, path, before, after, reason };
}

export function replacementWarnings(files: DocumentChange[]): Finding[] {
  const paths = files
    .filter(({ before, after }) => before !== null && before !== after)
    .map(({ path }) => path);
  return paths.map((path) =>
    warning(
      "replaces-file",
      t`This replaces \`${path}\`, with any ticks, results or notes in it. Read the diff.`,
      path,
    ),
  );
}

export function textBefore({ before }: DocumentChange): string | undefined {
  return before?.replaceAll("\r\n", "\n").trimEnd();
}

/** The document as it stands, for a model's first turn. */
export async function earlierDocument(
  path: string,
  { repository }: JobContext,
  budget: number,
): Promise<string | undefined> {
  const text = await repository.read(path);
  return text && tag("document", { path }, asData(text, budget / 3));
}

/** The first of `pathAt(1)`, `pathAt(2)`… that is free, or holds this ticket's document. */
export async function ownPath(pathAt: (number: number) => string, job: JobContext): Promise<string> {
  for (let number = 1; ; number++) {
    const path = pathAt(number);
    const text = await job.document(path);
    if (text === null || text.split(/\r?\n/)[2] === sourceLine(job)) return path;
  }
}

export function sourceLine({ ticket, phrases }: JobContext): string | false {
  return !isPending(ticket) && `${phrases.summary.ticket}: ${escapeText(ticket.identifier)}`;
}
