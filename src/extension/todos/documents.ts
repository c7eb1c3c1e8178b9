import { relative, sep } from "node:path";
import * as vscode from "vscode";
import { TEAM_SETTINGS_FILE } from "../../core/paths";
import type { Repository } from "../../explore/repository";
import type { Todo } from "../../explore/todos/todos";
import { LazyWatcher } from "../files/lazy-watcher";
import type { Workspace } from "../workspace";

const MAX_LENGTH = 2 ** 20;

/** The scanner imports every language definition, so it is not loaded during activation. */
const scanner = () => import("../../explore/todos/todos");

/** The workspace folder that holds a file, which is the one to plan its TODOs in. */
export function placeOf(uri: vscode.Uri): { root: string; path: string } | undefined {
  const root = uri.scheme === "file" ? vscode.workspace.getWorkspaceFolder(uri)?.uri.fsPath : undefined;
  return root === undefined ? undefined : { root, path: relative(root, uri.fsPath).split(sep).join("/") };
}

/** The TODOs of open documents, scanned once for each version. */
export class TodoDocuments implements vscode.Disposable {
  private readonly markerChanges = new vscode.EventEmitter<void>();
  readonly onDidChangeSettings = this.markerChanges.event;
  private scans = new WeakMap<vscode.TextDocument, { version: number; todos: Todo[] }>();
  private readonly markers = new Map<string, Promise<string[]>>();
  private readonly teamFile: LazyWatcher;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly workspace: Workspace) {
    const forget = () => {
      this.markers.clear();
      this.scans = new WeakMap();
      this.markerChanges.fire();
    };
    this.teamFile = new LazyWatcher(`**/${TEAM_SETTINGS_FILE}`, forget);
    this.subscriptions = vscode.Disposable.from(
      this.teamFile,
      workspace.onDidChange((what) => what === "choice" && forget()),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration("planTicket") && forget(),
      ),
    );
  }

  async todosOnDisk(repository: Repository, root: string): Promise<Todo[]> {
    const { findTodos } = await scanner();
    return findTodos(repository, await this.markersFor(root), this.workspace.tracker.naming);
  }

  /** A broken settings file is reported when a ticket is planned, not on each move of the cursor. */
  private markersFor(root: string): Promise<string[]> {
    this.teamFile.start();
    const markers =
      this.markers.get(root) ??
      this.workspace
        .settings(root)
        .catch(async () => (await import("../../store/settings")).combineSettings({}, {}))
        .then(({ todoMarkers }) => todoMarkers);
    this.markers.set(root, markers);
    return markers;
  }

  async todosOf(document: vscode.TextDocument): Promise<Todo[]> {
    const place = placeOf(document.uri);
    if (!place) return [];
    const [markers, { todosIn }] = await Promise.all([this.markersFor(place.root), scanner()]);
    let scan = this.scans.get(document);
    if (scan?.version !== document.version) {
      const text = document.getText();
      scan = {
        version: document.version,
        todos:
          text.length > MAX_LENGTH
            ? []
            : todosIn(place.path, text.replaceAll("\r\n", "\n"), markers, this.workspace.tracker.naming),
      };
      this.scans.set(document, scan);
    }
    return scan.todos;
  }

  /** `line` counts from 0, as the editor's do. Any line of a TODO will do. */
  async todoAt(document: vscode.TextDocument, line: number): Promise<Todo | undefined> {
    return (await this.todosOf(document)).find((todo) => todo.line <= line + 1 && line + 1 <= todo.endLine);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
