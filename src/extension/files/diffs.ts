import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { isInsideRepository, nameOf } from "../../core/paths";
import type { Comparison } from "../../explore/revisions";

const SCHEME = "plan-ticket-commit";

export interface DiffRequest extends Comparison {
  root: string;
  path: string;
  renamedTo?: string;
}

/** Serves a file as it was at a commit. A file missing from the commit is served empty, for the diff. */
export function registerPastFiles(sampleRoot: string): vscode.Disposable {
  return vscode.workspace.registerTextDocumentContentProvider(SCHEME, {
    async provideTextDocumentContent({ path, query }) {
      const { root = "", commit = "" } = Object.fromEntries(new URLSearchParams(query));
      const isOurs =
        root === sampleRoot || vscode.workspace.workspaceFolders?.some(({ uri }) => uri.fsPath === root);
      if (!isOurs || !/^[0-9a-f]+$/.test(commit)) return "";
      const { Revisions } = await import("../../explore/revisions");
      return (await new Revisions(root, AbortSignal.timeout(60_000)).textAt(commit, path.slice(1))) ?? "";
    },
  });
}

export async function openDiff(
  { root, path, renamedTo = path, from, to }: DiffRequest,
  viewColumn?: vscode.ViewColumn,
): Promise<void> {
  if (![path, renamedTo].every(isInsideRepository)) return;
  const at = (commit: string, file: string) =>
    vscode.Uri.from({
      scheme: SCHEME,
      path: `/${file}`,
      query: new URLSearchParams({ root, commit }).toString(),
    });
  const onDisk = vscode.Uri.joinPath(vscode.Uri.file(root), renamedTo);
  const isOnDisk = !to && (await vscode.workspace.fs.stat(onDisk).then(Boolean, () => false));
  const title = `${nameOf(renamedTo)} (${from.slice(0, 7)} ↔ ${to?.slice(0, 7) ?? t`now`})`;
  await vscode.commands.executeCommand(
    "vscode.diff",
    at(from, path),
    isOnDisk ? onDisk : at(to ?? "", renamedTo),
    title,
    { viewColumn, preview: true },
  );
}
