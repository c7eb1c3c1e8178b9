// What the jobs that write documents share.

import { t } from "@vscode/l10n";
import { updateOf, type Change, type DocumentChange } from "../core/changes";
import { warning, type Finding } from "../core/checks/finding";
import { itemsIn, withItemsAdded, withItemsRewritten } from "../core/markdown/splice";
import { codeSpan, sourceOf } from "../core/markdown/syntax";
import { isOwnFile } from "../core/own-files";
import { isUnder, joinPaths } from "../core/paths";
import type { Ticket } from "../core/ticket";
import { amountOf } from "../core/words";
import { readDocument } from "../explore/documents";
import type { Repository } from "../explore/repository";
import type { Job } from "../pipeline/playbook";
import { data, tag } from "../pipeline/tags";
import { folderFor, type TeamSettings } from "../store/settings";
import { LISTS } from "./lists";
import { endOfRequirements } from "./shaping";

type LinkKind = "doc" | "qa";

/** The team's folder. One that cannot be written shows here, before a model is paid. */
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
export async function writing(
  path: string,
  text: string | null,
  reason: string,
  { document }: Job,
): Promise<DocumentChange> {
  const before = await document(path);
  const after = text && `${text.trimEnd()}\n`.replace(/\r?\n/g, before?.includes("\r\n") ? "\r\n" : "\n");
  return { kind: "file", id: path, path, before, after, reason };
}

export function replacing(files: DocumentChange[]): Finding[] {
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
  { repository }: Job,
  budget: number,
): Promise<string | undefined> {
  const text = await repository.read(path);
  return text && tag("document", { path }, data(text, budget / 3));
}

/** A linked path is a ticket's word, so it counts only inside the team's folder. */
export function isInFolder(folder: string, path: string): boolean {
  return isUnder(folder, path) && path === joinPaths(path);
}

export function linkedPath({ description }: Ticket, kind: LinkKind, folder: string): string | undefined {
  const path = itemsIn(description, LISTS.documents)
    .map((item) => linkPattern(kind).exec(sourceOf(item, description))?.[1])
    .find(Boolean);
  return path && isInFolder(folder, path) ? path : undefined;
}

export function withLink(description: string, kind: LinkKind, path: string): string {
  const link = `${codeSpan(path)} ${codeSpan(`${kind}-v1`)}`;
  const relinked = withItemsRewritten(description, LISTS.documents, (item) =>
    linkPattern(kind).test(sourceOf(item, description)) ? link : undefined,
  );
  return withItemsAdded(relinked, LISTS.documents, [link], endOfRequirements);
}

export function linking(kind: LinkKind, path: string, { ticket, phrases }: Job): Change {
  const [from, reason] = [ticket.description, phrases.documents.link];
  return updateOf({ field: "description", from, to: withLink(from, kind, path), reason, choices: [] });
}

/** The offer to commit, and what the user should know of the checkout. `branches` are those that the document names. */
export async function gitNotes(
  name: string,
  message: string,
  { repository, commit, phrases }: Job,
  branches: string[] = [],
): Promise<{ changes: Change[]; findings: Finding[] }> {
  if (!commit) return { changes: [], findings: [] };
  const { revisions } = repository;
  const [existing, changed] = await Promise.all([revisions.branches(), revisions.changes({ from: commit })]);
  const isTaken = (wanted: string) =>
    existing.some(
      (branch) =>
        !(branch.isCurrent && branch.name === wanted) &&
        (isUnder(branch.name, wanted) || isUnder(wanted, branch.name)),
    );
  const uncommitted = changed.filter(({ path }) => !isOwnFile(path)).length;
  return {
    changes: isTaken(name)
      ? []
      : [{ kind: "commit", id: "commit", name, message, reason: phrases.documents.commit }],
    findings: [
      ...(uncommitted > 0
        ? [
            warning(
              "uncommitted",
              t`This is written against uncommitted changes to ${amountOf(uncommitted, "file")}.`,
            ),
          ]
        : []),
      ...[name, ...branches]
        .filter(isTaken)
        .map((branch) => warning("branch-taken", t`The branch \`${branch}\` clashes with one that exists.`)),
    ],
  };
}

function linkPattern(kind: LinkKind): RegExp {
  return new RegExp(`\`([^\`]+)\` \`${kind}-v1\``);
}
