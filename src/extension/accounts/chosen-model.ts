import * as vscode from "vscode";
import { OFFLINE } from "../../app/models";

/** From the user's own settings only: a repository must not be able to choose where code is sent. */
export function chosenModelId(): string {
  return vscode.workspace.getConfiguration("planTicket").inspect<string>("model")?.globalValue || OFFLINE;
}
