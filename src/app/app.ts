import type { FileSource } from "../explore/source";
import type { Batch } from "../pipeline/batch/batch";
import type { Run } from "../pipeline/run/run";
import type { AppCache } from "../trackers/linear/app-cache";
import type { Call } from "../trackers/tracker";
import type { UndoOptions } from "../writes/undo";
import type { Undone } from "../writes/undone";
import { Connections } from "./connections";
import type { Health } from "./doctor";
import type { Project } from "./front";
import type { BatchRequest, RunRequest } from "./sessions";

/**
 * The single entry point for the editor, the terminal and the MCP server. It is cheap to construct, and loads
 * each part on first use.
 */
export class App extends Connections {
  /** A job on one ticket or request, with the tracker, the model and the settings as they are now. */
  async openRun(request: RunRequest): Promise<Run> {
    return (await import("./sessions")).openRun(this.front, this, request);
  }

  async openBatch(request: BatchRequest): Promise<Batch> {
    return (await import("./sessions")).openBatch(this.front, this, request);
  }

  /** Undoes the last save of a ticket, or of a document if `reference` is a path. */
  async undo(project: Project, reference: string, options: UndoOptions, call: Call): Promise<Undone> {
    return (await import("./undo")).undoLastSave(
      await this.tracker(project),
      project.root,
      reference,
      options,
      call,
    );
  }

  /** Runs the health checks. If `appCache` is a string, it is the reason why the cache is not read. */
  async doctor(
    project: Project,
    source: FileSource,
    appCache: AppCache | string,
    call: Call,
  ): Promise<Health[]> {
    const parts = {
      tracker: () => this.tracker(project),
      model: () => this.model(project.root),
      settings: () => this.front.settings(project.root),
      appCache,
      source,
    };
    return (await import("./doctor")).runHealthChecks(parts, call);
  }
}
