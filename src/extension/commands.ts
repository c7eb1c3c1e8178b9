import * as vscode from "vscode";
import type { ListedTicket } from "../core/listing";
import { TICKETS_FOLDER } from "../core/paths";
import type { JobName } from "../pipeline/playbook";
import { homeFolder } from "../store/home";
import { findTicket } from "../trackers/tracker";
import { openDiff, registerPastFiles, type DiffRequest } from "./diffs";
import { chooseLinearWorkspace, connectLinear, signOutOfLinear } from "./linear-account";
import { chooseModel } from "./models";
import { confirm, notify, notifyOfError } from "./notify";
import type { Panels } from "./panels";
import { NO_FILTER } from "./sidebar/filter";
import type { Sidebar } from "./sidebar/sidebar";
import type { TicketList } from "./ticket-list";
import { pickTicket, type TicketReference } from "./ticket-picker";
import type { TodoDocuments } from "./todos/documents";
import type { TodoView } from "./todos/view";
import type { Workspace } from "./workspace";

export interface Parts {
  workspace: Workspace;
  list: TicketList;
  panels: Panels;
  sidebar: Sidebar;
  documents: TodoDocuments;
  todoView: TodoView;
}

const NEW_TICKET = "# ${1:Title}\n\n${2:What is wrong or wanted, in a line or two.}\n";

export function registerCommands(parts: Parts): vscode.Disposable {
  const { workspace, list, panels, sidebar, todoView } = parts;
  const { keys } = workspace;
  const inRoot =
    (command: (root: string, argument: unknown) => Promise<unknown>) => async (argument: unknown) => {
      const root = await workspace.root();
      return root && command(root, argument);
    };
  const onTicket = (purpose: string, command: (root: string, ticket: TicketReference) => Promise<unknown>) =>
    inRoot(async (root, argument) => {
      const ticket = referenceIn(argument) ?? (await askForTicket(root, parts, purpose));
      return ticket && command(root, ticket);
    });

  const job = (name: JobName, purpose: string, keepsAnswers = false) =>
    onTicket(purpose, (root, ticket) =>
      panels.show(
        { root, tracker: workspace.chosenTracker() ?? "local", ...ticket, job: name },
        keepsAnswers,
      ),
    );

  const commands: Record<string, (argument: unknown) => unknown> = {
    plan: job("plan", "Plan Ticket"),
    planAgain: job("plan", "Plan again on the same answers", true),
    check: job("check", "Check a plan"),
    review: job("review", "Review a plan"),
    start: job("start", "Hand a plan to an agent"),
    verify: job("verify", "Verify the work"),
    showChange: (request) => openDiff(request as DiffRequest),
    open: onTicket("Open a ticket", (root, ticket) => open(root, ticket, parts)),
    undo: onTicket("Undo the last save", (root, ticket) => undoLastSave(root, ticket, workspace)),
    planTodo: async (argument) => (await import("./todos/plan-todo")).planTodo(argument, parts),
    newLocalTicket: inRoot((root) => newLocalTicket(root, workspace)),
    doctor: inRoot(async (root) => (await import("./doctor")).showHealth(root, workspace)),

    connectLinear: () => connectLinear(workspace),
    chooseTracker: () => chooseTracker(workspace),
    chooseLinearWorkspace: () => chooseLinearWorkspace(workspace),
    signOut: () => signOutOfLinear(workspace),
    chooseFolder: () => workspace.chooseRoot(),
    chooseModel: () => chooseModel(keys),
    setLinearKey: async () => (await keys.enter("linear")) !== undefined,
    setAnthropicKey: async () => (await keys.enter("anthropic")) !== undefined,
    removeAnthropicKey: () => keys.forget("anthropic").then(() => notify("The Anthropic key is removed.")),

    refresh: () => list.refresh(),
    refreshTodos: () => todoView.refresh(),
    search: () => sidebar.search(),
    filter: () => sidebar.chooseFilter(),
    clearFilter: () => sidebar.setFilter(NO_FILTER),
    showMore: (folderId) => sidebar.showMore(String(folderId)),
  };
  return vscode.Disposable.from(
    registerPastFiles(),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`planTicket.${name}`, (argument: unknown) =>
        Promise.resolve(command(argument)).catch(notifyOfError),
      ),
    ),
  );
}

/** Another extension passes a string, and the sidebar its row. */
function referenceIn(argument: unknown): TicketReference | undefined {
  if (typeof argument === "string") return { reference: argument };
  const { ticket } = (argument ?? {}) as { ticket?: ListedTicket };
  return ticket && { reference: ticket.identifier, id: ticket.id };
}

/** After a detour that succeeds, such as connecting Linear, the picker comes back. */
async function askForTicket(
  root: string,
  parts: Parts,
  purpose: string,
): Promise<TicketReference | undefined> {
  const item = await pickTicket(root, parts.workspace, parts.list, purpose);
  if (!item?.command) return item?.ticket;
  return (await vscode.commands.executeCommand(item.command))
    ? askForTicket(root, parts, purpose)
    : undefined;
}

async function open(root: string, { reference }: TicketReference, { workspace, list }: Parts): Promise<void> {
  const call = { signal: AbortSignal.timeout(60_000) };
  const { url } =
    list.index.find(reference) ?? (await (await workspace.browser(root)).lookUp(reference, call)).ticket;
  await (await import("./navigation")).openTicket(url);
}

async function chooseTracker(workspace: Workspace): Promise<boolean> {
  const linear = { label: "Linear", detail: "With your API key, or from the desktop app's cache." };
  const local = { label: "Local tickets", detail: `Markdown files in ${TICKETS_FOLDER}. No account.` };
  const picked = await vscode.window.showQuickPick([linear, local], {
    placeHolder: "Where are this workspace's tickets?",
  });
  if (picked === local) await workspace.choose("tracker", "local");
  return picked === linear ? connectLinear(workspace) : picked === local;
}

/** Opens an unsaved file. Writing it is left to the user. */
async function newLocalTicket(root: string, workspace: Workspace): Promise<void> {
  const id = await (await workspace.tracker(root, "local")).newTicketId();
  const file = vscode.Uri.joinPath(vscode.Uri.file(root), TICKETS_FOLDER, `${id}.md`);
  const editor = await vscode.window.showTextDocument(file.with({ scheme: "untitled" }));
  await editor.insertSnippet(new vscode.SnippetString(NEW_TICKET));
}

async function undoLastSave(
  root: string,
  { reference, id }: TicketReference,
  workspace: Workspace,
): Promise<void> {
  const { describeIntent, describeUndone, previewUndo, undo } = await import("../pipeline/undo");
  const tracker = await workspace.tracker(root);
  const [home, call] = [homeFolder(process.env, root), { signal: new AbortController().signal }];
  const ticket = await findTicket(tracker, id ?? reference, call);
  if (
    !(await confirm(
      `${ticket.identifier}: ${describeIntent(await previewUndo(ticket, tracker, home))}`,
      "Undo",
    ))
  ) {
    return;
  }
  notify(describeUndone(await undo(ticket, tracker, home, call)));
  workspace.changed("tickets");
}
