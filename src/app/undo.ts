import { Failure } from "../core/failure";
import { joinPaths } from "../core/paths";
import { homeFolder } from "../store/home";
import { lastGroupOf } from "../store/save-group";
import { findTicket, type Call, type Tracker } from "../trackers/tracker";
import { undo, undoGroup, type UndoOptions } from "../writes/undo";
import type { Undone } from "../writes/undone";

export async function undoLastSave(
  tracker: Tracker,
  root: string,
  reference: string,
  options: UndoOptions,
  call: Call,
): Promise<Undone> {
  const writer = { tracker, home: homeFolder(process.env, root), call };
  if (!/^(?!https?:).*\.md$/.test(reference)) {
    return undo(await findTicket(tracker, reference, call), writer, options);
  }
  const group = await lastGroupOf(writer.home, root, joinPaths(reference));
  if (group) return undoGroup(group, writer, options);
  throw new Failure(
    "not-found",
    `There is no save of ${reference} to undo on this machine. Give its path from the repository's root.`,
  );
}
