import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { isInsideRepository } from "../../core/paths";
import { Repository } from "../../explore/repository";
import { workspaceSource } from "../files/workspace-source";

const BESIDE = { viewColumn: vscode.ViewColumn.Beside, preview: true };

export async function openFile(root: string, path: string, line: number): Promise<void> {
  if (!isInsideRepository(path)) return;
  const selection = new vscode.Range(line - 1, 0, line - 1, 0);
  await vscode.window
    .showTextDocument(vscode.Uri.joinPath(vscode.Uri.file(root), path), { ...BESIDE, selection })
    .then(undefined, () => {
      void vscode.window.showInformationMessage(t`That file does not exist yet, or cannot be shown as text.`);
    });
}

/** A link in a ticket is someone else's text, so `command:` and `file:` links do nothing. */
export async function openLink(url: string): Promise<void> {
  if (/^https?:\/\//i.test(url)) await vscode.env.openExternal(vscode.Uri.parse(url));
}

export async function openTicket(url: string): Promise<void> {
  if (url.startsWith("file:")) await vscode.window.showTextDocument(vscode.Uri.parse(url), BESIDE);
  else await openLink(url);
}

export async function pickRepositoryFile(root: string): Promise<string | undefined> {
  const files = Repository.open(workspaceSource(root), AbortSignal.timeout(60_000)).then((repository) => [
    ...repository.files,
  ]);
  return vscode.window.showQuickPick(files, { placeHolder: t`Which file must change?` });
}

export async function pickAttachment(root: string): Promise<string | undefined> {
  const picked = await vscode.window.showOpenDialog({
    defaultUri: vscode.Uri.file(root),
    openLabel: t`Attach`,
    title: t`A file for the model to read first`,
  });
  return picked?.[0]?.fsPath;
}
