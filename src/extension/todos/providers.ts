import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { messageOf } from "../../core/failure";
import type { Todo } from "../../explore/todos/todos";
import type { TicketList } from "../tickets/list";
import { previewOf } from "../tickets/preview";
import type { Workspace } from "../workspace";
import { placeOf, type TodoDocuments } from "./documents";

const FILES = { scheme: "file" };

/** Where a TODO is, as the `planTodo` command takes it. */
export interface TodoLocation {
  uri: vscode.Uri;
  todo: Todo;
}

/** The quick fix, the CodeLens, the hover, and the context that shows the menu item. */
export function registerTodoProviders(
  documents: TodoDocuments,
  workspace: Workspace,
  list: TicketList,
): vscode.Disposable {
  const updateContextAt = async (document: vscode.TextDocument, line: number) => {
    const todo = await documents.todoAt(document, line);
    await vscode.commands.executeCommand("setContext", "planTicket.isOnTodo", todo !== undefined);
    return todo;
  };
  const updateContextAtCursor = (editor = vscode.window.activeTextEditor) =>
    editor && updateContextAt(editor.document, editor.selection.active.line);
  void updateContextAtCursor();

  const previewFor = async (identifier: string, root = "") => {
    const isListed = root === workspace.knownRoot() || !workspace.tracker.isPerRepository;
    const listed = isListed ? list.index.find(identifier) : undefined;
    try {
      if (listed) return await previewOf(listed);
      const browser = await workspace.app.browser(workspace.projectAt(root));
      const { ticket } = await browser.lookUp(identifier, { signal: AbortSignal.timeout(10_000) });
      return await previewOf(ticket);
    } catch (error) {
      return new vscode.MarkdownString().appendText(messageOf(error));
    }
  };

  return vscode.Disposable.from(
    vscode.window.onDidChangeActiveTextEditor(updateContextAtCursor),
    vscode.window.onDidChangeTextEditorSelection(
      ({ textEditor }) => textEditor === vscode.window.activeTextEditor && updateContextAtCursor(),
    ),

    vscode.languages.registerHoverProvider(FILES, {
      async provideHover(document, { line }) {
        // A right click builds its menu before we hear that the cursor has moved, so follow the pointer too.
        const todo = await updateContextAt(document, line);
        return todo?.ticket
          ? new vscode.Hover(
              await previewFor(todo.ticket, placeOf(document.uri)?.root),
              rangeOf(todo, document),
            )
          : undefined;
      },
    }),

    vscode.languages.registerCodeActionsProvider(
      FILES,
      {
        async provideCodeActions(document, { start }) {
          const todo = await documents.todoAt(document, start.line);
          if (!todo) return [];
          const command = commandFor({ uri: document.uri, todo });
          return [
            Object.assign(new vscode.CodeAction(command.title, vscode.CodeActionKind.QuickFix), { command }),
          ];
        },
      },
      { providedCodeActionKinds: [vscode.CodeActionKind.QuickFix] },
    ),

    vscode.languages.registerCodeLensProvider(FILES, {
      onDidChangeCodeLenses: documents.onDidChangeSettings,
      async provideCodeLenses(document) {
        if (!vscode.workspace.getConfiguration("planTicket").get("todoCodeLens")) return [];
        const todos = await documents.todosOf(document);
        return todos.map(
          (todo) => new vscode.CodeLens(rangeOf(todo, document), commandFor({ uri: document.uri, todo })),
        );
      },
    }),
  );
}

function commandFor(location: TodoLocation): vscode.Command {
  const { ticket, marker } = location.todo;
  const title = ticket ? t`Plan ${ticket}` : t`Make a ticket of this ${marker.toUpperCase()} and plan it`;
  return { command: "planTicket.planTodo", title, arguments: [location] };
}

function rangeOf({ line, endLine, column }: Todo, document: vscode.TextDocument): vscode.Range {
  return document.validateRange(new vscode.Range(line - 1, column, endLine - 1, Number.MAX_SAFE_INTEGER));
}
