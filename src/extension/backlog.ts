import * as vscode from "vscode";
import type { Parts } from "./commands";
import type { Address } from "./protocol";
import type { Node } from "./sidebar/nodes";

type Choice = NonNullable<Address["batch"]>;

/** The sidebar passes its selected rows, of which a folder stands for its tickets. The palette asks. */
export async function showBacklog(
  root: string,
  rows: Node[],
  writesFile: boolean,
  { workspace, panels }: Parts,
): Promise<void> {
  const tickets = rows.flatMap((row) =>
    row.kind === "ticket" ? [row.ticket] : "tickets" in row ? row.tickets : [],
  );
  const selection =
    rows.length > 0
      ? { references: [...new Set(tickets.map(({ identifier }) => identifier))] }
      : await askForFilter();
  if (!selection || (rows.length > 0 && tickets.length === 0)) return;
  const tracker = workspace.chosenTracker() ?? "local";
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
    { label: "The whole backlog", field: undefined },
    { label: "Those with a label…", field: "label" },
    { label: "Those with some words…", field: "match" },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    title: "Which tickets?",
    placeHolder: "Or select some in the sidebar, and right-click",
  });
  if (!picked?.field) return picked && {};
  const value = await vscode.window.showInputBox({ title: picked.label.replace("…", "") });
  return value?.trim() ? { [picked.field]: value.trim() } : undefined;
}
