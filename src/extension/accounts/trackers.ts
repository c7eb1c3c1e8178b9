// Choosing a tracker, and signing in to it.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { messageOf } from "../../core/failure";
import { TICKETS_FOLDER } from "../../core/paths";
import type { TrackerName } from "../../core/tracker-names";
import { safeUrl } from "../../trackers/credentials";
import { jiraAccess, type Keys } from "./credentials";
import { connectLinear } from "./linear";
import { notify } from "../notify";
import type { Workspace } from "../workspace";

const CHOICES: (vscode.QuickPickItem & { name: TrackerName })[] = [
  { name: "linear", label: "Linear", detail: t`With your API key, or from the desktop app's cache.` },
  {
    name: "github",
    label: "GitHub Issues",
    detail: t`Those of this folder's repository, with the editor's sign-in.`,
  },
  { name: "jira", label: "Jira Cloud", detail: t`With your e-mail address and an API token.` },
  { name: "local", label: t`Local tickets`, detail: t`Markdown files in ${TICKETS_FOLDER}. No account.` },
];

export async function chooseTracker(workspace: Workspace): Promise<boolean> {
  // The choice is kept for a workspace, so there must be one.
  if (!(await workspace.root())) return false;
  const picked = await vscode.window.showQuickPick(CHOICES, {
    placeHolder: t`Where are this workspace's tickets?`,
    ignoreFocusOut: true,
  });
  return picked !== undefined && connect(picked.name, workspace);
}

/** Resolves to whether that is now the tracker. */
export async function connect(name: TrackerName, workspace: Workspace): Promise<boolean> {
  if (name === "linear") return connectLinear(workspace);
  const isKnown = name === "jira" && (await workspace.keys.get("jira"));
  if (!isKnown && !(await signIn(name, workspace))) return false;
  await workspace.choose("tracker", name);
  return true;
}

/** Asks for new credentials, and resolves to whether the tracker took them. */
export async function signIn(name: TrackerName, workspace: Workspace): Promise<boolean> {
  switch (name) {
    case "local":
      return true;
    case "linear":
      return (await workspace.keys.enter("linear")) !== undefined;
    case "jira":
      return signInToJira(workspace.keys);
    case "github": {
      const root = await workspace.root();
      const isSignedIn =
        root !== undefined && (await (await import("./github")).signInToGitHub(root));
      if (isSignedIn) workspace.changed("choice");
      return isSignedIn;
    }
  }
}

export async function signOutOfJira(workspace: Workspace): Promise<void> {
  if (workspace.chosenTracker() === "jira") await workspace.choose("tracker", undefined);
  await workspace.keys.forget("jira");
  notify(t`Signed out of Jira. The token is erased.`);
}

async function signInToJira(keys: Keys): Promise<boolean> {
  const secret = await keys.get("jira");
  const earlier = secret === undefined ? undefined : jiraAccess(secret);
  const ask = async (step: number, box: vscode.InputBoxOptions) =>
    (
      await vscode.window.showInputBox({ title: t`Connect Jira (${step}/3)`, ignoreFocusOut: true, ...box })
    )?.trim();
  const url = await ask(1, {
    prompt: t`The address of your site, or of any page on it.`,
    placeHolder: "https://acme.atlassian.net",
    value: earlier?.url,
    validateInput: whyNoSite,
  });
  const email =
    url &&
    (await ask(2, { prompt: t`The e-mail address of your Atlassian account.`, value: earlier?.email }));
  return Boolean(email && (await keys.enter("jira", (token) => JSON.stringify({ url, email, token }))));
}

function whyNoSite(address: string): string | undefined {
  try {
    if (address.includes("://")) safeUrl(address.trim(), t`Jira's site`);
    return undefined;
  } catch (error) {
    return messageOf(error);
  }
}
