import { t } from "@vscode/l10n";
import { homedir } from "node:os";
import * as vscode from "vscode";
import { Failure } from "../../core/failure";
import { homeFolder } from "../../store/home";
import { cacheFailure } from "../../trackers/linear/app-cache";
import { notify } from "../notify";
import type { Workspace } from "../workspace";

/** Resolves to whether Linear is now the tracker. With the desktop app at hand, a key can wait. */
export async function connectLinear(workspace: Workspace): Promise<boolean> {
  const { keys } = workspace;
  if (!(await keys.get("linear"))) {
    const ways = [
      { label: `$(key) ${t`Enter an API key`}`, detail: t`List, plan and save tickets.`, needsKey: true },
      {
        label: `$(database) ${t`Use the Linear app's cache`}`,
        detail: t`List tickets with no key and no network. Planning asks for a key.`,
        needsKey: false,
      },
    ];
    const way = workspace.connections.appCache()
      ? await vscode.window.showQuickPick(ways, {
          title: t`How should Linear be reached?`,
          ignoreFocusOut: true,
        })
      : ways[0];
    if (!way || (way.needsKey && !(await keys.enter("linear")))) return false;
    if (!way.needsKey && !(await chooseLinearWorkspace(workspace))) return false;
  }
  await workspace.choose("tracker", "linear");
  return true;
}

/** Among those that the desktop app is signed in to. It asks only if there is a choice. */
export async function chooseLinearWorkspace(workspace: Workspace): Promise<boolean> {
  const appCache = workspace.connections.appCache();
  if (!appCache) {
    throw new Failure(
      "setup",
      t`The Linear desktop app's cache was not found, so the workspace is that of your API key.`,
    );
  }
  const accounts = await appCache.reader.accounts(appCache.folder);
  if ("reason" in accounts) throw cacheFailure(accounts.reason);
  const items = [
    ...((await workspace.keys.get("linear"))
      ? [{ label: t`The workspace of my API key`, choice: undefined }]
      : []),
    ...accounts.value.map(({ workspace: label, urlKey, email }) => ({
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

export async function signOutOfLinear(workspace: Workspace): Promise<void> {
  if (workspace.chosenTracker() === "linear") await workspace.choose("tracker", undefined);
  await workspace.choose("linearWorkspace", undefined);
  await workspace.keys.forget("linear");
  await workspace.connections.closeBrowser();
  const { eraseMirror } = await import("../../trackers/linear/mirror");
  await eraseMirror(homeFolder(process.env, workspace.knownRoot() ?? homedir()));
  notify(t`Signed out of Linear. The key and the saved list of tickets are erased.`);
}
