import { t } from "@vscode/l10n";
import type { DocumentChange } from "../core/changes";
import { Failure, messageOf } from "../core/failure";
import { readDocument, writeDocument } from "../explore/documents";
import type { SaveGroup } from "../store/save-group";

interface Write {
  path: string;
  before: string | null;
  after: string | null;
}

/**
 * Writes all the documents or none. `identifierOf` gives the new tickets' identifiers for the placeholders.
 */
export async function applyDocuments(
  documents: DocumentChange[],
  root: string,
  group: SaveGroup,
  identifierOf: (changeId: string) => string | undefined = () => undefined,
): Promise<void> {
  await assertUnchanged(documents, root, group);
  const done: Write[] = [];
  for (const write of documents.flatMap((document) => writesOf(document, identifierOf))) {
    try {
      await group.noteFile({ root, ...write });
      await writeDocument(root, write.path, write.after);
      done.push(write);
    } catch (error) {
      for (const { path, before } of done) await writeDocument(root, path, before);
      throw new Failure(
        "failed",
        t`${write.path} could not be written, so no document was changed: ${messageOf(error)}`,
      );
    }
  }
}

/**
 * Throws if a file has changed since it was read, unless this save or an earlier attempt at it explains that.
 */
export async function assertUnchanged(
  documents: DocumentChange[],
  root: string,
  group: SaveGroup,
): Promise<void> {
  for (const { path, before, after } of documents.flatMap((document) =>
    writesOf(document, () => undefined),
  )) {
    const now = await readDocument(root, path);
    if (now === before || now === after || now === (await group.file(path))?.after) continue;
    throw new Failure("conflict", t`Someone changed ${path} since you saw it, so nothing was saved.`, [
      { field: "file", expected: before ?? "", actual: now ?? "" },
    ]);
  }
}

export function pathsOf(documents: DocumentChange[]): string[] {
  return documents.flatMap((document) => writesOf(document, () => undefined)).map(({ path }) => path);
}

function writesOf(
  { path, before, after, movedFrom, blanks = {} }: DocumentChange,
  identifierOf: (changeId: string) => string | undefined,
): Write[] {
  const filled = Object.entries(blanks).reduce(
    (text, [mark, id]) => text?.replaceAll(mark, () => identifierOf(id) ?? "–") ?? null,
    after,
  );
  return [
    { path, before, after: filled },
    ...(movedFrom ? [{ path: movedFrom.path, before: movedFrom.text, after: null }] : []),
  ];
}
