import * as vscode from "vscode";
import { Failure, messageOf } from "../../core/failure";
import type { Named, TicketSummary } from "../../core/ticket";
import { ticketTextFor } from "../../explore/todos/ticket-text";
import { stampFor, type Todo } from "../../explore/todos/todos";
import { applyCreation } from "../../pipeline/create";
import { homeFolder } from "../../store/home";
import type { Call, Tracker } from "../../trackers/tracker";
import type { Parts } from "../commands";
import { inert, notify } from "../notify";
import { placeOf, type TodoDocuments } from "./documents";
import type { TodoLocation } from "./providers";

const MAX_SIMILAR = 5;

/** Plans a TODO's ticket. One that names none first gets a ticket, and is stamped with it. */
export async function planTodo(argument: unknown, parts: Parts): Promise<void> {
  const { workspace, panels, documents } = parts;
  const { document, todo } = await todoMeantBy(argument, documents);
  const root = placeOf(document.uri)?.root ?? "";
  let reference = todo.ticket;
  if (!reference) {
    reference = (await ticketFor(todo, document, root, parts))?.identifier;
    if (!reference) return;
    workspace.changed("tickets");
    if (!(await stamp(document, todo, reference, documents))) {
      notify(`The comment has changed meanwhile, so ${reference} was not written into it.`);
    }
  }
  await panels.show({ root, tracker: workspace.chosenTracker() ?? "local", reference, job: "plan" });
}

/** Our own commands and rows say where the TODO is. The menu and the palette mean the cursor's line. */
async function todoMeantBy(
  argument: unknown,
  documents: TodoDocuments,
): Promise<{ document: vscode.TextDocument; todo: Todo }> {
  const { uri, todo: seen } = (argument ?? {}) as Partial<TodoLocation>;
  const editor = vscode.window.activeTextEditor;
  const document = uri ? await vscode.workspace.openTextDocument(uri) : editor?.document;
  const todo =
    document &&
    (await (seen
      ? refound(document, seen, documents)
      : documents.todoAt(document, editor?.selection.active.line ?? 0)));
  if (!document || !todo) throw new Failure("usage", "There is no TODO comment on this line.");
  return { document, todo };
}

/** Lines may have been added or removed since the TODO was seen. */
async function refound(
  document: vscode.TextDocument,
  seen: Todo,
  documents: TodoDocuments,
): Promise<Todo | undefined> {
  const same = (await documents.todosOf(document)).filter(
    ({ text, tag }) => text === seen.text && tag === seen.tag,
  );
  return same.sort((left, right) => Math.abs(left.line - seen.line) - Math.abs(right.line - seen.line))[0];
}

async function ticketFor(
  todo: Todo,
  document: vscode.TextDocument,
  root: string,
  { workspace }: Parts,
): Promise<TicketSummary | undefined> {
  if (
    workspace.chosenTracker() === "linear" &&
    !((await workspace.keys.get("linear")) ?? (await workspace.keys.enter("linear")))
  ) {
    return undefined;
  }
  const [tracker, settings] = await Promise.all([workspace.tracker(root), workspace.settings(root)]);
  const call = { signal: new AbortController().signal };
  const draft = ticketTextFor(todo, document.getText(), settings.language, vscode.env.language);

  const existing = await chooseAmongSimilar(draft.title, tracker, call);
  if (existing !== "new") return existing;
  const team = await chooseTeam(await tracker.teams(call), settings.team.team);
  const title =
    team &&
    (await vscode.window.showInputBox({
      title: `New ticket in ${team.name}`,
      value: draft.title,
      prompt: inert(`Description: ${draft.description.replace(/\s+/g, " ")}`),
      ignoreFocusOut: true,
      validateInput: (text) => (text.trim() ? undefined : "A ticket needs a title."),
    }));
  if (!team || !title) return undefined;

  const approved = { teamId: team.id, title: title.trim(), description: draft.description };
  for (let id = await tracker.newTicketId(); ;) {
    try {
      return await applyCreation({ ...approved, id }, tracker, homeFolder(process.env, root), call);
    } catch (error) {
      if (!(await vscode.window.showErrorMessage(inert(messageOf(error)), "Try again"))) return undefined;
      // The same id files nothing twice, unless it was someone else who took it.
      if (error instanceof Failure && error.kind === "conflict") id = await tracker.newTicketId();
    }
  }
}

async function chooseAmongSimilar(
  title: string,
  tracker: Tracker,
  call: Call,
): Promise<TicketSummary | "new" | undefined> {
  const searching = tracker.similar(title, undefined, MAX_SIMILAR, call).catch((error: unknown) => {
    notify(`Could not look for duplicates. ${messageOf(error)}`);
    return [];
  });
  const similar = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Window, title: "Looking for duplicates" },
    () => searching,
  );
  if (similar.length === 0) return "new";
  const items = [
    ...similar.map((ticket) => ({
      label: `Use ${ticket.identifier}`,
      description: `${ticket.title} · ${ticket.state.name}`,
      choice: ticket,
    })),
    { label: "$(add) Make a new ticket", description: title, choice: "new" as const },
  ];
  return (
    await vscode.window.showQuickPick(items, {
      title: "Is it one of these tickets?",
      matchOnDescription: true,
      ignoreFocusOut: true,
    })
  )?.choice;
}

async function chooseTeam(
  teams: (Named & { key: string })[],
  configuredKey: string | undefined,
): Promise<Named | undefined> {
  const configured = teams.find(({ key }) => key.toUpperCase() === configuredKey?.toUpperCase());
  if (configured ?? teams.length === 1) return configured ?? teams[0];
  const items = teams.map((team) => ({ label: team.name, description: team.key, team }));
  return (
    await vscode.window.showQuickPick(items, {
      title: "Which team's ticket is it?",
      matchOnDescription: true,
      ignoreFocusOut: true,
    })
  )?.team;
}

/** An ordinary edit, left unsaved, so that the editor's own Undo takes it back. */
async function stamp(
  document: vscode.TextDocument,
  seen: Todo,
  identifier: string,
  documents: TodoDocuments,
): Promise<boolean> {
  const todo = await refound(document, seen, documents);
  if (!todo) return false;
  const { column, text } = stampFor(todo, document.lineAt(todo.line - 1).text, identifier);
  const edit = new vscode.WorkspaceEdit();
  edit.insert(document.uri, new vscode.Position(todo.line - 1, column), text);
  return vscode.workspace.applyEdit(edit);
}
