import { t } from "@vscode/l10n";
import { realpath } from "node:fs/promises";
import { TICKETS_FOLDER } from "../../core/paths";
import type { TeamSettings } from "../../store/settings";
import type { TrackerProvider } from "../provider";

export const local: TrackerProvider = {
  name: "local",
  title: t`local tickets`,
  label: t`Local tickets`,
  detail: t`Markdown files in ${TICKETS_FOLDER}. No account.`,
  naming: "key",
  isPerRepository: true,
  credentials: {},
  connect: async (_access, setup) => trackerIn(setup.root, await setup.teamSettings()),
  browse: async (_access, { root }) => (await import("./browser")).localBrowser(await trackerIn(root)),
};

/** By the folder's real path, since the editor and the terminal share one journal. */
async function trackerIn(root: string, team?: TeamSettings) {
  const { LocalTracker } = await import("./tracker");
  return new LocalTracker(await realpath(root), team);
}
