import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { workspaceSource } from "./files/workspace-source";
import type { Workspace } from "./workspace";

const WORDS = {
  cache: t`cache`,
  tracker: t`tracker`,
  model: t`model`,
  settings: t`settings`,
  git: "git",
  search: t`search`,
  ok: t`ok`,
  off: t`off`,
  warning: t`warning`,
  failed: t`failed`,
};

let channel: vscode.OutputChannel | undefined;

/** The report goes to an output channel, where it is plain text and can be copied into a bug report. */
export async function showHealth(root: string, workspace: Workspace): Promise<void> {
  const absence = t`The Linear desktop app's cache was not found. The setting planTicket.linearCache can name its IndexedDB folder.`;
  const appCache =
    workspace.chosenTracker() === "linear"
      ? (workspace.appCache() ?? absence)
      : t`It is read only once Linear is chosen.`;
  const progress = { location: vscode.ProgressLocation.Window, title: t`Checking Plan Ticket` };
  const checks = await vscode.window.withProgress(progress, () =>
    workspace.app.doctor(workspace.projectAt(root), workspaceSource(root), appCache, {
      signal: AbortSignal.timeout(120_000),
    }),
  );
  channel ??= vscode.window.createOutputChannel("Plan Ticket");
  channel.replace(
    checks
      .map(({ name, status, detail }) => `${WORDS[name].padEnd(9)}${WORDS[status].padEnd(9)}${detail}\n`)
      .join(""),
  );
  channel.show();
}
