import * as vscode from "vscode";
import { registerCommands } from "./commands";
import { Keys } from "./keys";
import { PANEL_TYPE, Panels } from "./panels";
import { registerSidebar } from "./sidebar";
import { Workspace } from "./workspace";

export function activate({
  subscriptions,
  workspaceState,
  secrets,
  extensionUri,
}: vscode.ExtensionContext): void {
  const workspace = new Workspace(workspaceState, new Keys(secrets));
  const panels = new Panels(workspace, extensionUri);
  subscriptions.push(
    registerSidebar(workspace),
    registerCommands(workspace, panels),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("planTicket.model")) panels.modelChanged();
    }),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, panels),
  );
}
