import { undo } from "../pipeline/undo";
import { describeIntent, describeUndone } from "../pipeline/undone";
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
  const ticket = await findTicket(tracker, id, call);
  const undone = await undo(
    ticket,
    { tracker, home, call },
    { isPreview: options.dryRun, sparesEdited: keepEdited },
  );
  if (options.json) printJson({ ...undone, undone: !options.dryRun });
  else {
    print(plain(options.dryRun ? `${describeIntent(undone)} Nothing was written.` : describeUndone(undone)));
  }
  return 0;
}
