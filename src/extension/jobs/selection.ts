import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { unique } from "../../core/collections";
import type { Address } from "../panel/protocol";
import type { Node } from "../sidebar/nodes";

type Selection = NonNullable<Address["batch"]>;

/**
 * The tickets of a batch. The sidebar passes the row that was clicked and, if that is one of several selected,
 * all of those. A folder stands for its tickets. The palette passes nothing, so the user is asked.
 */
export async function selectionMeantBy([clicked, selected]: unknown[]): Promise<Selection | undefined> {
  const rows = (Array.isArray(selected) ? selected : [clicked]).filter(
    (row): row is Node => typeof row === "object" && row !== null && "kind" in row,
  );
  if (rows.length === 0) {
    const filter = await askForFilter();
    return filter && { references: [], ...filter };
  }
  const tickets = rows.flatMap((row) =>
    "tickets" in row ? row.tickets : row.kind === "ticket" ? [row.ticket] : [],
  );
  return tickets.length > 0 ? { references: unique(tickets.map(({ identifier }) => identifier)) } : undefined;
}

async function askForFilter(): Promise<Partial<Selection> | undefined> {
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
