import { config } from "@vscode/l10n";
import { setEnvironmentData } from "node:worker_threads";
import * as vscode from "vscode";

/** Shared code may not import `vscode`, so it is handed the editor's translations, before any of it has loaded. */
export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const contents = vscode.l10n.bundle ?? {};
  config({ contents });
  setEnvironmentData("planTicket.l10n", JSON.stringify(contents));
  (await import("./activation")).register(context);
}
