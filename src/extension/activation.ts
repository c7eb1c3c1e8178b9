import * as vscode from "vscode";
import { TRACKERS } from "../app/trackers";
import { EditorCredentials, storageKeyOf } from "./accounts/credentials";
import { registerCommands } from "./commands";
import { registerMcpServer } from "./mcp-provider";
import { PANEL_TYPE, Panels } from "./panel/panels";
import { Sidebar } from "./sidebar/sidebar";
import { TicketList } from "./tickets/list";
import { TodoDocuments } from "./todos/documents";
import { registerTodoProviders } from "./todos/providers";
import { TodoView } from "./todos/view";
import { Workspace } from "./workspace";

export function register({
  subscriptions,
  workspaceState,
  secrets,
  extensionUri,
  globalStorageUri,
}: vscode.ExtensionContext): void {
  const workspace = new Workspace(workspaceState, new EditorCredentials(secrets), extensionUri.fsPath);
  const list = new TicketList(workspace);
  const panels = new Panels(workspace, list, extensionUri);
  const sidebar = new Sidebar(workspace, list);
  const documents = new TodoDocuments(workspace);
  const todoView = new TodoView(documents);
  subscriptions.push(
    workspace,
    list,
    sidebar,
    documents,
    todoView,
    registerCommands({
      workspace,
      list,
      panels,
      sidebar,
      documents,
      todoView,
      extensionUri,
      sampleRoot: vscode.Uri.joinPath(globalStorageUri, "sample").fsPath,
    }),
    registerTodoProviders(documents, workspace, list),
    registerMcpServer(workspace, extensionUri.fsPath),
    vscode.window.registerWebviewPanelSerializer(PANEL_TYPE, panels),
    vscode.workspace.onDidChangeWorkspaceFolders(() => workspace.changed("choice")),
    secrets.onDidChange(({ key }) => TRACKERS.map(storageKeyOf).includes(key) && workspace.changed("choice")),
    vscode.authentication.onDidChangeSessions(
      ({ provider }) =>
        provider.id.startsWith("github") &&
        workspace.chosenTracker() === "github" &&
        workspace.changed("choice"),
    ),
    vscode.workspace.onDidChangeConfiguration((change) => {
      if (change.affectsConfiguration("planTicket.model")) panels.modelChanged();
      if (change.affectsConfiguration("planTicket.linearCache")) workspace.changed("choice");
    }),
  );
}
