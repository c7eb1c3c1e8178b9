import { describeIntent, describeUndone } from "../app/view";
import { projectOf, type Context } from "./context";
import { plain, print, printJson } from "./output";

/** Running `undo` is itself the approval, so it needs no `--yes`. */
export async function undoSave(
  context: Context,
  id: string,
  { keepEdited }: { keepEdited?: boolean },
): Promise<number> {
  const { app, call, options } = context;
  const how = { isPreview: options.dryRun, sparesEdited: keepEdited };
  const undone = await app.undo(await projectOf(context), id, how, call);
  if (options.json) printJson({ ...undone, undone: !options.dryRun });
  else {
    print(plain(options.dryRun ? `${describeIntent(undone)} Nothing was written.` : describeUndone(undone)));
  }
  return 0;
}
