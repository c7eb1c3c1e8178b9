import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { messageOf } from "../../core/failure";
import { LazyWatcher } from "../files/lazy-watcher";
import type { TodoDocuments } from "./documents";
import type { TodoLocation } from "./providers";

interface FileNode {
  uri: vscode.Uri;
  locations: TodoLocation[];
}

type Node = FileNode | TodoLocation;

const PAUSE_MS = 750;
const MAX_EXPANDED = 200;

/** Every TODO in the workspace, by file. It searches only while it is in view. */
export class TodoView implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly redraws = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.redraws.event;
  private readonly view = vscode.window.createTreeView("planTicket.todos", {
    treeDataProvider: this,
    showCollapseAll: true,
  });
  private readonly subscriptions: vscode.Disposable;
  private readonly disk: LazyWatcher;
  private search = new AbortController();
  private timer?: NodeJS.Timeout;
  private files: FileNode[] = [];
  private count = 0;

  constructor(private readonly documents: TodoDocuments) {
    const onFile = ({ scheme, path }: vscode.Uri) =>
      scheme === "file" && !/\/(\.git|node_modules)\//.test(path) && this.refreshSoon();
    this.disk = new LazyWatcher("**", onFile);
    this.subscriptions = vscode.Disposable.from(
      this.view,
      this.disk,
      vscode.workspace.onDidChangeTextDocument(({ document }) => onFile(document.uri)),
      vscode.workspace.onDidChangeWorkspaceFolders(() => this.refresh()),
      documents.onDidChangeSettings(() => this.refresh()),
    );
  }

  /** The editor puts off a hidden view's redraw until it is shown. */
  refresh(): void {
    this.redraws.fire();
  }

  async getChildren(node?: Node): Promise<Node[]> {
    if (node) return "locations" in node ? node.locations : [];
    this.disk.start();
    this.search.abort();
    const { signal } = (this.search = new AbortController());
    try {
      this.files = (
        await Promise.all(
          (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => this.filesIn(uri, signal)),
        )
      ).flat();
      this.count = this.files.reduce((count, { locations }) => count + locations.length, 0);
      Object.assign(this.view, { description: this.count.toLocaleString("en"), message: undefined });
    } catch (error) {
      if (!signal.aborted) this.view.message = messageOf(error);
    }
    return this.files;
  }

  getTreeItem(node: Node): vscode.TreeItem {
    const { Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
    if ("locations" in node) {
      const item = new vscode.TreeItem(node.uri, this.count > MAX_EXPANDED ? Collapsed : Expanded);
      return Object.assign(item, {
        id: node.uri.toString(),
        description: true,
        iconPath: vscode.ThemeIcon.File,
      });
    }
    const { marker, text, ticket, line, column } = node.todo;
    const selection = new vscode.Range(line - 1, column, line - 1, column);
    const lead = ticket ?? marker.toUpperCase();
    return Object.assign(new vscode.TreeItem(`${lead} ${text}`), {
      tooltip: t`${lead} ${text}\nLine ${line}`,
      contextValue: "todo",
      iconPath: new vscode.ThemeIcon(ticket ? "issues" : "comment"),
      command: { command: "vscode.open", title: t`Open`, arguments: [node.uri, { selection }] },
    });
  }

  dispose(): void {
    this.search.abort();
    clearTimeout(this.timer);
    this.subscriptions.dispose();
  }

  private async filesIn(folder: vscode.Uri, signal: AbortSignal): Promise<FileNode[]> {
    const [{ Repository }, { workspaceSource }] = await Promise.all([
      import("../../explore/repository"),
      import("../files/workspace-source"),
    ]);
    const repository = await Repository.open(workspaceSource(folder.fsPath), signal);
    const files = new Map<string, FileNode>();
    for (const todo of await this.documents.todosOnDisk(repository, folder.fsPath)) {
      const file = files.get(todo.path) ?? { uri: vscode.Uri.joinPath(folder, todo.path), locations: [] };
      files.set(todo.path, file);
      file.locations.push({ uri: file.uri, todo });
    }
    return [...files.values()];
  }

  private refreshSoon(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.refresh(), PAUSE_MS);
  }
}
