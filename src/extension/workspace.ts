import { t } from "@vscode/l10n";
import { join } from "node:path";
import * as vscode from "vscode";
import { App } from "../app/app";
import type { Project } from "../app/front";
import { appCacheFinder } from "../app/linear";
import { trackerNamed, type TrackerProvider } from "../app/trackers";
import { Failure } from "../core/failure";
import { LANGUAGE_PATTERN } from "../core/language";
import type { FileSource } from "../explore/source";
import type { Settings } from "../store/settings";
import type { AppCache } from "../trackers/linear/app-cache";
import { chosenModelId } from "./accounts/chosen-model";
import type { EditorCredentials } from "./accounts/credentials";
import type { WatchedSource } from "./files/watched-source";
import { offer } from "./notify";

/** What the user has chosen for this workspace: the folder and the tracker. No file in it can change these. */
export class Workspace {
  private readonly changes = new vscode.EventEmitter<"choice" | "tickets">();
  /** Fires when another folder, tracker or key is chosen, and when we have changed a ticket. */
  readonly onDidChange = this.changes.event;
  readonly app: App;
  private readonly findAppCache: ReturnType<typeof appCacheFinder>;
  private readonly sources = new Map<string, WatchedSource>();

  constructor(
    readonly memory: vscode.Memento,
    readonly credentials: EditorCredentials,
    extensionPath: string,
  ) {
    this.findAppCache = appCacheFinder(join(extensionPath, "dist"));
    this.app = new App({
      credentials,
      locale: () => vscode.env.language,
      settings: (root) => this.settings(root),
      files: (root, { home }) => this.files(root, home),
      modelId: chosenModelId,
      ownModel: async (id) => (await import("./accounts/editor-model")).editorModel(id),
      linear: () => Promise.resolve({ workspace: memory.get("linearWorkspace"), appCache: this.appCache() }),
      newCall: () => ({ signal: AbortSignal.timeout(60_000) }),
    });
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

  /** Undefined until the user has chosen. Local tickets are used until then. */
  chosenTracker(): string | undefined {
    return this.memory.get<string>("tracker");
  }

  get trackerName(): string {
    return this.chosenTracker() ?? "local";
  }

  get tracker(): TrackerProvider {
    return trackerNamed(this.trackerName);
  }

  projectAt(root: string): Project {
    return { root, tracker: this.trackerName };
  }

  appCache(): AppCache | undefined {
    const setting = vscode.workspace.getConfiguration("planTicket").get<string>("linearCache");
    return this.findAppCache(setting || process.env.PLAN_TICKET_LINEAR_CACHE);
  }

  async choose(what: "folder" | "tracker" | "linearWorkspace", value: string | undefined): Promise<void> {
    await this.memory.update(what, value);
    // This ticks the walkthrough's step.
    if (what === "tracker") {
      void vscode.commands.executeCommand("setContext", "planTicket.hasTracker", Boolean(value));
    }
    this.changed("choice");
  }

  dispose(): void {
    for (const source of this.sources.values()) source.dispose();
  }

  async settings(root: string): Promise<Settings> {
    const configuration = vscode.workspace.getConfiguration("planTicket");
    // Read without their defaults, so that the team's settings apply when the user has set none.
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
    const { combineSettings, readTeamSettings } = await import("../app/settings");
    const warnings: string[] = [];
    const team = await readTeamSettings(root, (warning) => warnings.push(warning));
    return combineSettings({ language, todoMarkers, ...caps }, team, warnings);
  }

  changed(what: "choice" | "tickets"): void {
    if (what === "choice") this.app.forget();
    this.changes.fire(what);
  }

  /** One for each folder, so that its index stays in memory from one plan to the next. */
  private async files(root: string, home: string): Promise<FileSource> {
    const [{ WatchedSource }, { workspaceSource }] = await Promise.all([
      import("./files/watched-source"),
      import("./files/workspace-source"),
    ]);
    const watched = this.sources.get(root) ?? new WatchedSource(workspaceSource(root, { home }));
    this.sources.set(root, watched);
    void watched.catchUp();
    return watched.source;
  }
}
