import { realpath } from "node:fs/promises";
import * as vscode from "vscode";
import { Failure } from "../core/failure";
import { LANGUAGE_PATTERN } from "../core/language";
import { combineSettings, readTeamSettings, type Settings, type TrackerName } from "../store/settings";
import { LocalTracker } from "../trackers/local/tracker";
import type { Tracker } from "../trackers/tracker";
import { linearAccess, type Keys } from "./keys";

/** What the user has chosen for this workspace: the folder and its tracker. No file in it can change these. */
export class Workspace {
  private readonly changes = new vscode.EventEmitter<void>();
  /** Fires when the tickets to show may have changed. */
  readonly onDidChange = this.changes.event;

  constructor(
    private readonly memory: vscode.Memento,
    readonly keys: Keys,
  ) {}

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
      throw new Failure("setup", "Open a folder first: a plan is checked against its code.");
    }
    const folder = await vscode.window.showWorkspaceFolderPick({
      placeHolder: "Which folder holds the code to plan for?",
    });
    if (folder) await this.remember("folder", folder.uri.fsPath);
    return folder?.uri.fsPath;
  }

  /** Undefined until the user has chosen. Local tickets serve until then. */
  chosenTracker(root: string): TrackerName | undefined {
    return this.memory.get<TrackerName>(`tracker:${root}`);
  }

  /** Resolves to false if the tracker needs a key and the user gave none. */
  async useTracker(root: string, name: TrackerName): Promise<boolean> {
    if (name === "linear" && !((await this.keys.get("linear")) ?? (await this.keys.enter("linear")))) {
      return false;
    }
    await this.remember(`tracker:${root}`, name);
    return true;
  }

  async tracker(root: string, name = this.chosenTracker(root) ?? "local"): Promise<Tracker> {
    // The terminal knows a folder by its real path, and the two share one journal.
    if (name === "local") return new LocalTracker(await realpath(root));
    const key = await this.keys.get("linear");
    if (!key) throw new Failure("tracker-key", "Linear needs an API key.");
    const { LinearTracker } = await import("../trackers/linear/tracker");
    return new LinearTracker(linearAccess(key));
  }

  async settings(root: string): Promise<Settings> {
    const configuration = vscode.workspace.getConfiguration("planTicket");
    // Left unset, the language is the team's to suggest, so the default must not stand in for it.
    const language = configuration.inspect<string>("language")?.globalValue;
    if (language !== undefined && !LANGUAGE_PATTERN.test(language)) {
      throw new Failure(
        "setup",
        `The setting planTicket.language must be "auto" or a language code such as "ko", not "${language}".`,
      );
    }
    return combineSettings(
      {
        language,
        maxModelCalls: configuration.get("maxModelCalls"),
        maxTokens: configuration.get("maxTokens"),
      },
      await readTeamSettings(root),
    );
  }

  changed(): void {
    this.changes.fire();
  }

  private async remember(key: string, value: string): Promise<void> {
    await this.memory.update(key, value);
    this.changed();
  }
}
