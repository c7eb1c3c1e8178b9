import { t } from "@vscode/l10n";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { accountsIn, eraseLinearMirror } from "../../app/linear";
import { trackerNamed } from "../../app/trackers";
import { Failure } from "../../core/failure";
import { homeFolder } from "../../store/home";
import type { Workspace } from "../workspace";

/** Asks for a key, or offers the desktop app's cache if present. Resolves to whether Linear is usable. */
export async function chooseKeyOrCache(
  workspace: Workspace,
  enterKey: () => Promise<boolean>,
): Promise<boolean> {
  if (!workspace.appCache()) return enterKey();
  const ways = [
    { label: `$(key) ${t`Enter an API key`}`, detail: t`List, plan and save tickets.`, take: enterKey },
    {
      label: `$(database) ${t`Use the Linear app's cache`}`,
      detail: t`List tickets with no key and no network. Planning asks for a key.`,
      take: () => chooseLinearWorkspace(workspace),
    },
  ];
  const way = await vscode.window.showQuickPick(ways, {
    title: t`How should Linear be reached?`,
    ignoreFocusOut: true,
  });
  return way?.take() ?? false;
}

/** Chooses among the workspaces that the desktop app is signed in to, asking only if there are several. */
export async function chooseLinearWorkspace(workspace: Workspace): Promise<boolean> {
  const appCache = workspace.appCache();
  if (!appCache) {
    throw new Failure(
      "setup",
      t`The Linear desktop app's cache was not found, so the workspace is that of your API key.`,
    );
  }
  const accounts = await accountsIn(appCache);
  const items = [
    ...((await workspace.credentials.stored(trackerNamed("linear")))
      ? [{ label: t`The workspace of my API key`, choice: undefined }]
      : []),
    ...accounts.map(({ workspace: label, urlKey, email }) => ({
      label,
      description: `${urlKey} · ${email}`,
      choice: `${urlKey}/${email}`,
    })),
  ];
  const picked =
    items.length === 1
      ? items[0]
      : await vscode.window.showQuickPick(items, {
          title: t`Which Linear workspace and account?`,
          matchOnDescription: true,
        });
  if (picked) await workspace.choose("linearWorkspace", picked.choice);
  return picked !== undefined;
}

/** Erases what is stored for Linear besides the key: the chosen workspace and the mirror of its tickets. */
export async function forgetLinear(workspace: Workspace): Promise<void> {
  await workspace.choose("linearWorkspace", undefined);
  await workspace.app.closeBrowser();
  await eraseLinearMirror(homeFolder(process.env, workspace.knownRoot() ?? homedir()));
}
