import { Failure } from "../core/failure";
import { joinPaths } from "../core/paths";
import { undo, undoGroup } from "../writes/undo";
import { describeIntent, describeUndone } from "../writes/undone";
import { lastGroupOf } from "../store/save-group";
import { findTicket } from "../trackers/tracker";
import { trackerFor } from "./connections";
import type { Context } from "./context";
import { plain, print, printJson } from "./output";

/** Naming the command is the approval, so it needs no `--yes`. */
export async function undoSave(
  context: Context,
  id: string,
  { keepEdited }: { keepEdited?: boolean },
): Promise<number> {
  const { home, call, options } = context;
  const tracker = await trackerFor(context);
  const [writer, how] = [
    { tracker, home, call },
    { isPreview: options.dryRun, sparesEdited: keepEdited },
  ];
  const undone = /^(?!https?:).*\.md$/.test(id)
    ? await undoGroup(await groupOf(id, context), writer, how)
    : await undo(await findTicket(tracker, id, call), writer, how);
  if (options.json) printJson({ ...undone, undone: !options.dryRun });
  else {
    print(plain(options.dryRun ? `${describeIntent(undone)} Nothing was written.` : describeUndone(undone)));
  }
  return 0;
}

async function groupOf(path: string, { home, root }: Context): Promise<string> {
  const group = await lastGroupOf(home, root, joinPaths(path));
  if (group) return group;
  throw new Failure(
    "not-found",
    `There is no save of ${path} to undo on this machine. Give its path from the repository's root.`,
  );
}
