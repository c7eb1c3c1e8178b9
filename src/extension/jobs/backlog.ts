import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { Services } from "../services";
import type { Address } from "../panel/protocol";
import type { Node } from "../sidebar/nodes";

type Choice = NonNullable<Address["batch"]>;

/** The sidebar passes its selected rows, of which a folder stands for its tickets. The palette asks. */
export async function showBacklog(
  root: string,
  rows: Node[],
  writesFile: boolean,
  { workspace, panels }: Services,
): Promise<void> {
  const tickets = rows.flatMap((row) =>
    ("tickets" in row ? row.tickets : []).concat(row.kind === "ticket" ? row.ticket : []),
  );
  const selection =
    rows.length > 0
      ? { references: [...new Set(tickets.map(({ identifier }) => identifier))] }
      : await askForFilter();
  if (!selection || (rows.length > 0 && tickets.length === 0)) return;
  const tracker = workspace.trackerName;
  await panels.show({
    root,
    tracker,
    reference: "",
    job: "backlog",
    batch: { references: [], ...selection, writesFile },
  });
}

async function askForFilter(): Promise<Partial<Choice> | undefined> {
  const items = [
    { label: t`The whole backlog`, field: undefined },
    { label: t`Those with a label…`, field: "label" },
    { label: t`Those with some words…`, field: "match" },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: t`Which tickets?`,
    placeHolder: t`Or select some in the sidebar, and right-click`,
    ignoreFocusOut: true,
  });
  if (!picked?.field) return picked && {};
  const value = await vscode.window.showInputBox({
    title: picked.label.replace("…", ""),
    ignoreFocusOut: true,
  });
  return value?.trim() ? { [picked.field]: value.trim() } : undefined;
}
