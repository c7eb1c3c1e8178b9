import * as vscode from "vscode";
import { stampFor, todosIn, type Todo } from "../../explore/todos/todos";
import { notify } from "../notify";
import type { Address } from "../protocol";
import type { Workspace } from "../workspace";
import { placeOf } from "./documents";

type Seen = Pick<Todo, "line" | "text" | "tag">;

/** Lines may have been added or removed since the TODO was seen. */
export function refound(todos: Todo[], seen: Seen): Todo | undefined {
  const same = todos.filter(({ text, tag }) => text === seen.text && tag === seen.tag);
  return same.sort((left, right) => Math.abs(left.line - seen.line) - Math.abs(right.line - seen.line))[0];
}

/** An ordinary edit, left unsaved, so that the editor's own Undo takes it back. */
export async function stampTodo(
  seen: NonNullable<Address["todo"]>,
  identifier: string,
  workspace: Workspace,
): Promise<void> {
  const document = await vscode.workspace.openTextDocument(vscode.Uri.parse(seen.uri));
  const { root = "", path = "" } = placeOf(document.uri) ?? {};
  const { todoMarkers } = await workspace.settings(root);
  const todo = refound(todosIn(path, document.getText().replaceAll("\r\n", "\n"), todoMarkers), seen);
  const edit = new vscode.WorkspaceEdit();
  if (todo) {
    const { column, text } = stampFor(todo, document.lineAt(todo.line - 1).text, identifier);
    edit.insert(document.uri, new vscode.Position(todo.line - 1, column), text);
  }
  if (!todo || !(await vscode.workspace.applyEdit(edit))) {
    notify(`The comment has changed meanwhile, so ${identifier} was not written into it.`);
  }
}
