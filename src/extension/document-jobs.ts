// What the jobs that write documents ask before they start.

import * as vscode from "vscode";
import { NO_TICKET } from "../core/request";
import type { JobOptions } from "../playbooks/options";
import type { Panels } from "./panels";

const KINDS: (vscode.QuickPickItem & { options: JobOptions })[] = [
  { label: "Standard", detail: "The approach, a file map and test-first tasks.", options: {} },
  { label: "Brief", detail: "As few words and tasks as will do.", options: { detail: "brief" } },
  { label: "Full", detail: "With alternatives and risks.", options: { detail: "full" } },
  {
    label: "Phased",
    detail: "In phases that ship alone, each on its own branch.",
    options: { phased: true },
  },
  { label: "Full and phased", options: { detail: "full", phased: true } },
];

export async function chooseDocOptions(): Promise<JobOptions | undefined> {
  return (await vscode.window.showQuickPick(KINDS, { title: "What kind of plan?", ignoreFocusOut: true }))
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
    title: "Update the architecture",
    prompt: "For what has changed since which branch, tag or commit?",
    ignoreFocusOut: true,
  });
  if (since?.trim()) await showArchitecture(root, panels, since.trim());
}
