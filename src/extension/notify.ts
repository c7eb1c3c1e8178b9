import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { providerOf } from "../app/models";
import { reportOf, type FailureKind } from "../core/failure";
import { chosenModelId } from "./accounts/chosen-model";

type Show = typeof vscode.window.showErrorMessage;

const DOCTOR = { "planTicket.doctor": t`Check what is wrong` };
const NEXT_STEPS: Partial<Record<FailureKind, Record<string, string>>> = {
  "tracker-key": { "planTicket.signIn": t`Sign in` },
  setup: DOCTOR,
  network: DOCTOR,
};

/** A notification turns `[text](command:…)` into a live link, and a message may quote a ticket or a server. */
export function escapeLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

export function notify(message: string): void {
  void vscode.window.showInformationMessage(escapeLinks(message));
}

/** `steps` maps commands to the titles of their buttons. */
export function offer(
  message: string,
  steps: Record<string, string>,
  show: Show = vscode.window.showInformationMessage,
): void {
  const buttons = Object.entries(steps).map(([command, title]) => ({ command, title }));
  void show(escapeLinks(message), ...buttons).then(
    (picked) => picked && vscode.commands.executeCommand(picked.command),
  );
}

export function notifyOfError(error: unknown): void {
  const { kind, message } = reportOf(error);
  offer(
    message,
    (kind === "model-key" ? modelSignIn() : NEXT_STEPS[kind]) ?? {},
    vscode.window.showErrorMessage,
  );
}

function modelSignIn(): Record<string, string> | undefined {
  const { commands, messages } = providerOf(chosenModelId());
  return commands?.enterKey
    ? { [`planTicket.${commands.enterKey}`]: messages?.signIn ?? t`Sign in` }
    : undefined;
}

export async function confirm(question: string, action: string): Promise<boolean> {
  return (await vscode.window.showWarningMessage(question, { modal: true }, action)) === action;
}
