import { relative, sep } from "node:path";
import * as vscode from "vscode";
import { Memo } from "../../core/memo";
import { TEAM_SETTINGS_FILE, TICKETS_FOLDER } from "../../core/paths";
import type { TicketNames } from "../../core/ticket-names";
import type { Repository } from "../../explore/repository";
import type { Todo } from "../../explore/todos/todos";
import { LazyWatcher } from "../files/lazy-watcher";
import type { Workspace } from "../workspace";

const MAX_LENGTH = 2 ** 20;
const NAMES_LIFETIME_MS = 5 * 60_000;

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
  private names = new Memo(NAMES_LIFETIME_MS);
  private readonly teamFile: LazyWatcher;
  private readonly localTickets: LazyWatcher;
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly workspace: Workspace) {
    const forgetNames = () => {
      this.names = new Memo(NAMES_LIFETIME_MS);
      this.markerChanges.fire();
    };
    const forget = () => {
      this.markers.clear();
      this.scans = new WeakMap();
      forgetNames();
    };
    this.localTickets = new LazyWatcher(`**/${TICKETS_FOLDER}/*`, forgetNames);
    this.teamFile = new LazyWatcher(`**/${TEAM_SETTINGS_FILE}`, forget);
    this.subscriptions = vscode.Disposable.from(
      this.teamFile,
      this.localTickets,
      workspace.onDidChange((what) => (what === "choice" ? forget() : forgetNames())),
      vscode.workspace.onDidChangeConfiguration(
        (change) => change.affectsConfiguration("planTicket") && forget(),
      ),
    );
  }

  async todosOnDisk(repository: Repository, root: string): Promise<Todo[]> {
    const { findTodos, withRealTickets } = await scanner();
    const todos = await findTodos(repository, await this.markersFor(root), this.workspace.tracker.naming);
    return withRealTickets(todos, () => this.namesFor(root));
  }

  private namesFor(root: string): Promise<TicketNames | undefined> {
    this.localTickets.start();
    return this.names.once(root, () => this.workspace.app.ticketNames(this.workspace.projectAt(root)));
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
    const [markers, { todosIn, withRealTickets }] = await Promise.all([
      this.markersFor(place.root),
      scanner(),
    ]);
    let scan = this.scans.get(document);
    if (scan?.version !== document.version) {
      const text = document.getText();
      scan = {
        version: document.version,
        todos:
          text.length > MAX_LENGTH ? [] : todosIn(place.path, text, markers, this.workspace.tracker.naming),
      };
      this.scans.set(document, scan);
    }
    return withRealTickets(scan.todos, () => this.namesFor(place.root));
  }

  /** `line` counts from 0, as the editor's do. Any line of a TODO will do. */
  async todoAt(document: vscode.TextDocument, line: number): Promise<Todo | undefined> {
    return (await this.todosOf(document)).find((todo) => todo.line <= line + 1 && line + 1 <= todo.endLine);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }
}
