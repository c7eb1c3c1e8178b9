import { diskSource } from "../explore/disk-source";
import { examine } from "../app/doctor";
import { appCacheFor, modelFor, trackerFor, trackerName } from "./connections";
import type { Context } from "./context";
import { print, printJson, table } from "./output";

export async function doctor(context: Context): Promise<number> {
  // Naming a cache is asking for it to be looked at, whatever the tracker.
  const isWanted = (await trackerName(context)) === "linear" || process.env.PLAN_TICKET_LINEAR_CACHE;
  const absence =
    "The Linear desktop app's cache was not found. PLAN_TICKET_LINEAR_CACHE can name its IndexedDB folder.";
  const patient = {
    tracker: () => trackerFor(context),
    model: () => modelFor(context),
    appCache: isWanted ? ((await appCacheFor()) ?? absence) : "It is read only once Linear is chosen.",
    source: diskSource(context.root),
  };
  const checks = await examine(patient, context.call);
  if (context.options.json) printJson({ checks });
  else print(table(checks.map(({ name, status, detail }) => [name, status, detail])));
  return checks.some(({ status }) => status === "failed") ? 1 : 0;
}
