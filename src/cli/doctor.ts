import { diskSource } from "../explore/disk-source";
import { projectOf, type Context } from "./context";
import { print, printJson, table } from "./output";
import { findAppCache } from "./terminal";

export async function doctor(context: Context): Promise<number> {
  const project = await projectOf(context);
  // A cache that is set in the environment is checked whatever the tracker.
  const isWanted = project.tracker === "linear" || process.env.PLAN_TICKET_LINEAR_CACHE;
  const absence =
    "The Linear desktop app's cache was not found. PLAN_TICKET_LINEAR_CACHE can name its IndexedDB folder.";
  const appCache = isWanted ? ((await findAppCache()) ?? absence) : "It is read only once Linear is chosen.";
  const checks = await context.app.doctor(project, diskSource(context.root), appCache, context.call);
  if (context.options.json) printJson({ checks });
  else print(table(checks.map(({ name, status, detail }) => [name, status, detail])));
  return checks.some(({ status }) => status === "failed") ? 1 : 0;
}
