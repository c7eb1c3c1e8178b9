import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { stampFor, todosIn, type Todo } from "../../explore/todos/todos";
import { notify } from "../notify";
import type { Address } from "../panel/protocol";
import type { Workspace } from "../workspace";
import { placeOf } from "./documents";

type Seen = Pick<Todo, "line" | "text" | "tag">;

/** Finds a TODO again by its text, taking the nearest match, since lines may have been added or removed. */
export function findTodoAgain(todos: Todo[], seen: Seen): Todo | undefined {
  const same = todos.filter(({ text, tag }) => text === seen.text && tag === seen.tag);
  return same.sort((left, right) => Math.abs(left.line - seen.line) - Math.abs(right.line - seen.line))[0];
}

/**
 * Writes the identifier into the TODO as an unsaved edit, which the editor's Undo can revert. Resolves to a
 * function that also reverts it.
 */
export async function stampTodo(
  seen: NonNullable<Address["todo"]>,
  identifier: string,
  workspace: Workspace,
): Promise<() => Promise<unknown>> {
  const uri = vscode.Uri.parse(seen.uri);
  const { root = "", path = "" } = placeOf(uri) ?? {};
  const { todoMarkers } = await workspace.settings(root);
  const lines = async () => (await vscode.workspace.openTextDocument(uri)).getText().split(/\r?\n/);
  const before = await lines();
  const todo = findTodoAgain(todosIn(path, before.join("\n"), todoMarkers, workspace.tracker.naming), seen);
  const line = before[(todo?.line ?? 0) - 1] ?? "";
  const { column = 0, text = "" } = todo ? stampFor(todo, line, identifier) : {};
  const edit = async (row: number, length: number, replacement: string) => {
    const change = new vscode.WorkspaceEdit();
    change.replace(uri, new vscode.Range(row, column, row, column + length), replacement);
    return vscode.workspace.applyEdit(change);
  };
  if (!todo || !(await edit(todo.line - 1, 0, text))) {
    notify(t`The comment has changed meanwhile, so ${identifier} was not written into it.`);
  }
  return async () => {
    const row = (await lines()).indexOf(line.slice(0, column) + text + line.slice(column));
    return todo && row >= 0 && edit(row, text.length, "");
  };
}
