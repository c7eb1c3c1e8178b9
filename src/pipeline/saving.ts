import { randomUUID } from "node:crypto";
import { ofKind } from "../core/changes";
import { reportOf } from "../core/failure";
import { isPending } from "../core/ticket";
import { apply, reachesFurther, type Applied, type Save } from "./apply";
import { pathsOf } from "./apply-documents";
import type { Writer } from "./apply-to-ticket";
import { commitOnBranch } from "./branch";
import type { KeptDraft } from "./kept-draft";

/** Applies approved changes. The draft holds them and their id meanwhile, so that a save which breaks off can be finished. */
export async function saveFrom(
  draft: KeptDraft,
  save: Omit<Save, "id">,
  writer: Writer,
): Promise<Applied & { id: string; pullRequest?: string }> {
  const { root, ticket, changes } = save;
  // It goes first: if it is refused, the ticket must not say that there is one.
  const [wanted] = ofKind(changes, "pullRequest");
  const pullRequest = wanted && (await writer.tracker.pullRequests?.open(wanted, writer.call));
  const id = draft.value.saveId ?? randomUUID();
  // Only this id can tell which tickets and files an attempt has already made.
  const keepsId = isPending(ticket) || (id === draft.value.saveId && reachesFurther(changes));
  await draft.secure({ saveId: id, approved: changes });

  const applied = await apply({ ...save, id }, writer).catch((error: unknown) => {
    if (reportOf(error).kind === "conflict") {
      draft.update({ saveId: keepsId ? id : undefined, approved: undefined });
    }
    throw error;
  });
  for (const commit of ofKind(changes, "commit")) {
    applied.warnings.push(
      ...(await commitOnBranch(commit, pathsOf(ofKind(changes, "file")), root, writer.call.signal)),
    );
  }
  await draft.retire();
  return { ...applied, id, pullRequest };
}
