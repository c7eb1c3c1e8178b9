import { t } from "@vscode/l10n";
import type { TrackerProvider } from "../provider";
import type { LinearAccess } from "./client";

export const linear: TrackerProvider<LinearAccess> = {
  name: "linear",
  title: "Linear",
  detail: t`With your API key, or from the desktop app's cache.`,
  naming: "key",
  credentials: {
    apiKey: {
      variable: "LINEAR_API_KEY",
      isSecret: true,
      prompt: t`Paste a personal API key from Linear's Settings › Security & access. It is kept in the editor's secret storage.`,
    },
    apiUrl: { variable: "LINEAR_API_URL", isOptional: true },
  },
  commands: { connect: "connectLinear", enterKey: "setLinearKey", signOut: "signOut" },
  messages: {
    notSet: "Linear needs a key. Create one under Settings › Security & access, and set LINEAR_API_KEY.",
    signInNeeded: t`Linear needs an API key for this.`,
    signIn: t`Enter an API key`,
    signedOut: t`Signed out of Linear. The key and the saved list of tickets are erased.`,
  },
  // A workspace has too many active tickets to list, and has its cycles instead.
  sidebar: { hidesActive: true },

  async connect(access, setup) {
    if ((await setup.linear()).workspace) await (await setup.browser()).assertKeyFits?.(setup.call);
    const { LinearTracker } = await import("./tracker");
    return new LinearTracker(access, await setup.home());
  },

  async browse(access, setup) {
    const [{ LinearBrowser }, home, { workspace, appCache }] = await Promise.all([
      import("./browser"),
      setup.home(),
      setup.linear(),
    ]);
    return new LinearBrowser({ home, access, appCache, choice: workspace });
  },
};
