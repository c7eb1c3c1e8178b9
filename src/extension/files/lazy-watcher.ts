import * as vscode from "vscode";

/** A file watcher that is created on first need, since every watcher slows the whole editor. */
export class LazyWatcher implements vscode.Disposable {
  private watcher?: vscode.FileSystemWatcher;

  constructor(
    private readonly glob: string,
    private readonly onFile: (uri: vscode.Uri) => unknown,
  ) {}

  start(): void {
    if (this.watcher) return;
    const watcher = (this.watcher = vscode.workspace.createFileSystemWatcher(this.glob));
    for (const event of [watcher.onDidCreate, watcher.onDidChange, watcher.onDidDelete]) event(this.onFile);
  }

  dispose(): void {
    this.watcher?.dispose();
  }
}
