// Choosing a tracker, and signing in to it.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { TRACKERS, type TrackerProvider } from "../../app/trackers";
import type { Workspace } from "../workspace";
import { signInToGitHub } from "./github";
import { chooseKeyOrCache, forgetLinear } from "./linear";
import { askForCredentials, signOut } from "./sign-in";

export async function chooseTracker(workspace: Workspace): Promise<boolean> {
  // The choice is kept for a workspace, so there must be one.
  if (!(await workspace.root())) return false;
  const isLocal = ({ name }: TrackerProvider) => Number(name === "local");
  const items = TRACKERS.toSorted((left, right) => isLocal(left) - isLocal(right)).map((tracker) => ({
    label: tracker.label ?? tracker.title,
    detail: tracker.detail,
    tracker,
  }));
  const picked = await vscode.window.showQuickPick(items, {
    placeHolder: t`Where are this workspace's tickets?`,
    ignoreFocusOut: true,
  });
  return picked !== undefined && connect(picked.tracker, workspace);
}

/** Signs in if necessary and selects the tracker. Resolves to whether it was selected. */
export async function connect(tracker: TrackerProvider, workspace: Workspace): Promise<boolean> {
  const enterKey = () => signIn(tracker, workspace);
  const isSignedIn =
    (await workspace.credentials.stored(tracker)) !== undefined ||
    (await (tracker.name === "linear" ? chooseKeyOrCache(workspace, enterKey) : enterKey()));
  if (isSignedIn) await workspace.choose("tracker", tracker.name);
  return isSignedIn;
}

/** Asks for new credentials, and resolves to whether the tracker took them. */
export async function signIn(tracker: TrackerProvider, workspace: Workspace): Promise<boolean> {
  if (tracker.name === "github") {
    const root = await workspace.root();
    const isSignedIn = root !== undefined && (await signInToGitHub(root, workspace.app));
    if (isSignedIn) workspace.changed("choice");
    return isSignedIn;
  }
  return askForCredentials(tracker, workspace.credentials, (credentials, signal) =>
    workspace.app.tryTracker(tracker, credentials, { signal }),
  );
}

export async function signOutOfTracker(tracker: TrackerProvider, workspace: Workspace): Promise<void> {
  if (workspace.chosenTracker() === tracker.name) await workspace.choose("tracker", undefined);
  await signOut(tracker, workspace.credentials, () => tracker.name === "linear" && forgetLinear(workspace));
}
