import * as vscode from "vscode";
import { messageOf } from "../core/failure";

/** A notification turns `[text](command:…)` into a live link, and a message may quote a ticket or a server. */
export function inert(message: string): string {
  return message.replaceAll("](", "] (");
}

export function notify(message: string): void {
  void vscode.window.showInformationMessage(inert(message));
}

export function notifyOfError(error: unknown): void {
  void vscode.window.showErrorMessage(inert(messageOf(error)));
}

export async function confirm(question: string, action: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true }, action)) === action;
}
