// The commands that act on a ticket without a panel.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { Project } from "../../app/front";
import { TICKETS_FOLDER } from "../../core/paths";
import { confirm, notify } from "../notify";
import { openTicket } from "../panel/navigation";
import type { Workspace } from "../workspace";
import type { TicketList } from "./list";
import type { TicketReference } from "./picker";

const TEMPLATE = `# \${1:${t`Title`}}\n\n\${2:${t`What is wrong or wanted, in a line or two.`}}\n`;

export async function open(
  root: string,
  { reference }: TicketReference,
  { workspace, list }: { workspace: Workspace; list: TicketList },
): Promise<void> {
  const listed = list.index.find(reference);
  if (listed) return openTicket(listed.url);
  const call = { signal: AbortSignal.timeout(60_000) };
  const browser = await workspace.app.browser(workspace.projectAt(root));
  const { ticket } = await browser.lookUp(reference, call);
  await openTicket(ticket.url);
}

/** Opens an unsaved file. Writing it is left to the user. */
export async function newLocalTicket(root: string, workspace: Workspace): Promise<void> {
  const id = await (await workspace.app.tracker({ root, tracker: "local" })).newTicketId("");
  const file = vscode.Uri.joinPath(vscode.Uri.file(root), TICKETS_FOLDER, `${id}.md`);
  const editor = await vscode.window.showTextDocument(file.with({ scheme: "untitled" }));
  await editor.insertSnippet(new vscode.SnippetString(TEMPLATE));
}

export async function undoLastSave(
  project: Project,
  { reference, id }: TicketReference,
  workspace: Workspace,
): Promise<void> {
  const undo = (options: { isPreview?: boolean; sparesEdited: boolean }) =>
    workspace.app.undo(project, id ?? reference, options, {
      signal: new AbortController().signal,
    });
  const { describeIntent, describeUndone } = await import("../../app/view");
  // The confirmation lists what the undo would leave in place, so the user sees that before agreeing.
  const intent = await undo({ isPreview: true, sparesEdited: true });
  if (!(await confirm(`${intent.identifier}: ${describeIntent(intent)}`, t`Undo`))) return;
  notify(describeUndone(await undo({ sparesEdited: intent.spared.length > 0 })));
  workspace.changed("tickets");
}
