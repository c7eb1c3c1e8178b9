import type * as vscode from "vscode";
import type { Panels } from "./panel/panels";
import type { Sidebar } from "./sidebar/sidebar";
import type { TicketList } from "./tickets/list";
import type { TodoDocuments } from "./todos/documents";
import type { TodoView } from "./todos/view";
import type { Workspace } from "./workspace";

/** What activation has made, for commands to use. */
export interface Services {
  workspace: Workspace;
  list: TicketList;
  panels: Panels;
  sidebar: Sidebar;
  documents: TodoDocuments;
  todoView: TodoView;
  extensionUri: vscode.Uri;
  /** Where the sample is copied to. */
  sampleRoot: string;
}
