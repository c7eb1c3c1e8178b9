import { t } from "@vscode/l10n";
import { join } from "node:path";
import * as vscode from "vscode";
import { Failure } from "../core/failure";
import type { Naming } from "../core/identifier";
import { LANGUAGE_PATTERN } from "../core/language";
import { TRACKERS, type TrackerName } from "../core/tracker-names";
import { threadedReader } from "../trackers/linear/cache/threaded-reader";
import type { Settings } from "../store/settings";
import { Connections } from "./connections";
import type { Keys } from "./accounts/credentials";
import { offer } from "./notify";
import type { WatchedSource } from "./files/watched-source";

/** What the user has chosen for this workspace: the folder and the tracker. No file in it can change these. */
export class Workspace {
  private readonly changes = new vscode.EventEmitter<"choice" | "tickets">();
  /** Fires when another folder, tracker or key is chosen, and when we have changed a ticket. */
  readonly onDidChange = this.changes.event;
  readonly connections: Connections;
  private readonly sources = new Map<string, WatchedSource>();

  constructor(
    readonly memory: vscode.Memento,
    readonly keys: Keys,
    extensionPath: string,
  ) {
    this.connections = new Connections(this, threadedReader(join(extensionPath, "dist", "cache-worker.js")));
  }

  /** The only folder, or the remembered one of several. */
  knownRoot(): string | undefined {
    const roots = (vscode.workspace.workspaceFolders ?? []).map(({ uri }) => uri.fsPath);
    return roots.length === 1 ? roots[0] : roots.find((root) => root === this.memory.get("folder"));
  }

  async root(): Promise<string | undefined> {
    return this.knownRoot() ?? this.chooseRoot();
  }

  async chooseRoot(): Promise<string | undefined> {
    if (!vscode.workspace.workspaceFolders?.length) {
      offer(t`Open a folder first: a plan is checked against its code.`, {
        "vscode.openFolder": t`Open Folder`,
        "planTicket.planSample": t`Plan a sample ticket`,
      });
      return undefined;
    }
    const folder = await vscode.window.showWorkspaceFolderPick({
      placeHolder: t`Which folder holds the code to plan for?`,
    });
    if (folder) await this.choose("folder", folder.uri.fsPath);
    return folder?.uri.fsPath;
  }

  async branchOf(root: string): Promise<string | undefined> {
    return new (await import("../explore/git")).Git(root).branch();
  }

  /** Undefined until the user has chosen. Local tickets serve until then. */
  chosenTracker(): TrackerName | undefined {
    return this.memory.get<TrackerName>("tracker");
  }

  get trackerName(): TrackerName {
    return this.chosenTracker() ?? "local";
  }

  get naming(): Naming {
    return TRACKERS[this.trackerName].naming;
  }

  async choose(what: "folder" | "tracker" | "linearWorkspace", value: string | undefined): Promise<void> {
    await this.memory.update(what, value);
    // This ticks the walkthrough's step.
    if (what === "tracker") {
      void vscode.commands.executeCommand("setContext", "planTicket.hasTracker", Boolean(value));
    }
    this.changed("choice");
  }

  /** One for each folder, so that its index stays in memory from one plan to the next. */
  async source(root: string, home: string): Promise<WatchedSource> {
    const [{ WatchedSource }, { workspaceSource }] = await Promise.all([
      import("./files/watched-source"),
      import("./files/workspace-source"),
    ]);
    const source = this.sources.get(root) ?? new WatchedSource(workspaceSource(root, { home }));
    this.sources.set(root, source);
    return source;
  }

  dispose(): void {
    for (const source of this.sources.values()) source.dispose();
  }

  async settings(root: string): Promise<Settings> {
    const configuration = vscode.workspace.getConfiguration("planTicket");
    // Left unset, these are the team's to suggest, so their defaults must not stand in for them.
    const language = configuration.inspect<string>("language")?.globalValue;
    const todoMarkers = configuration.inspect<string[]>("todoMarkers")?.globalValue;
    if (language !== undefined && !LANGUAGE_PATTERN.test(language)) {
      throw new Failure(
        "setup",
        t`The setting planTicket.language must be "auto" or a language code such as "ko", not "${language}".`,
      );
    }
    const caps = {
      maxModelCalls: configuration.get<number>("maxModelCalls"),
      maxTokens: configuration.get<number>("maxTokens"),
    };
    const { combineSettings, readTeamSettings } = await import("../store/settings");
    return combineSettings({ language, todoMarkers, ...caps }, await readTeamSettings(root));
  }

  changed(what: "choice" | "tickets"): void {
    if (what === "choice") this.connections.forgetRemotes();
    this.changes.fire(what);
  }
}
