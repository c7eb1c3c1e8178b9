// What the jobs that write documents ask before they start.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { NO_TICKET } from "../core/request";
import type { JobOptions } from "../playbooks/shared/options";
import type { Panels } from "./panel/panels";

const KINDS: (vscode.QuickPickItem & { options: JobOptions })[] = [
  { label: t`Standard`, detail: t`The approach, a file map and test-first tasks.`, options: {} },
  { label: t`Concise`, detail: t`As few words and tasks as will do.`, options: { detail: "brief" } },
  { label: t`Full`, detail: t`With alternatives and risks.`, options: { detail: "full" } },
  {
    label: t`Phased`,
    detail: t`In phases that ship alone, each on its own branch.`,
    options: { phased: true },
  },
  { label: t`Full and phased`, options: { detail: "full", phased: true } },
];

export async function chooseDocOptions(): Promise<JobOptions | undefined> {
  return (await vscode.window.showQuickPick(KINDS, { title: t`What kind of plan?`, ignoreFocusOut: true }))
    ?.options;
}

export function showArchitecture(root: string, panels: Panels, since?: string): Promise<void> {
  return panels.show({
    root,
    tracker: "local",
    reference: "",
    request: NO_TICKET,
    job: "architecture",
    options: { since },
  });
}

export async function updateArchitecture(root: string, panels: Panels): Promise<void> {
  const since = await vscode.window.showInputBox({
    title: t`Update the architecture`,
    prompt: t`For what has changed since which branch, tag or commit?`,
    ignoreFocusOut: true,
  });
  if (since?.trim()) await showArchitecture(root, panels, since.trim());
}
