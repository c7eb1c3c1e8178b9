import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { Failure } from "../../core/failure";
import { ticketTextFor } from "../../explore/todos/ticket-text";
import type { Todo } from "../../explore/todos/todos";
import { showRequest } from "../jobs/requests";
import type { Services } from "../services";
import { placeOf, type TodoDocuments } from "./documents";
import type { TodoLocation } from "./providers";
import { findTodoAgain } from "./stamp";

/** Plans a TODO's ticket. If it names none, the `new` job creates one, which the TODO then names. */
export async function planTodo(argument: unknown, services: Services): Promise<void> {
  const { workspace, panels, documents } = services;
  const { document, todo } = await todoMeantBy(argument, documents);
  const root = placeOf(document.uri)?.root ?? "";
  if (todo.ticket) {
    return panels.show({
      root,
      tracker: workspace.trackerName,
      reference: todo.ticket,
      job: "plan",
    });
  }
  const { language } = await workspace.settings(root);
  const { line, text, tag } = todo;
  const words = ticketTextFor(todo, document.getText(), language, vscode.env.language);
  await showRequest(
    { root, job: "new", todo: { uri: document.uri.toString(), line, text, tag } },
    words,
    services,
  );
}

/** Our commands and tree rows pass the TODO's location. The menu and the palette use the cursor's line. */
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
      ? documents.todosOf(document).then((todos) => findTodoAgain(todos, seen))
      : documents.todoAt(document, editor?.selection.active.line ?? 0)));
  if (!document || !todo) throw new Failure("usage", t`There is no TODO comment on this line.`);
  return { document, todo };
}
