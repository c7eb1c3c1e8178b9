import type { App } from "../app/app";
import type { Run } from "../app/control";
import type { Project } from "../app/front";
import type { JobDefinition } from "../app/jobs";
import type { RunRequest } from "../app/sessions";
import { Failure } from "../core/failure";
import type { Ticket } from "../core/ticket";
import type { FileSource } from "../explore/source";
import type { Draft } from "../store/drafts";
import type { Call } from "../trackers/tracker";

/** What the planning tools work with. */
export interface McpContext {
  app: App;
  project: Project;
  source: FileSource;
}

type McpRunRequest = Pick<RunRequest, "options" | "given"> & { draft?: (ticket: Ticket) => Partial<Draft> };

/** Opens a run that neither reads nor stores a draft, since the calling agent keeps its own. */
export function openRun(
  { app, project }: McpContext,
  job: JobDefinition,
  id: string,
  { draft, ...request }: McpRunRequest = {},
): Promise<Run> {
  return app.openRun({
    ...project,
    ...request,
    job,
    reference: id,
    drafts: {
      isPreview: true,
      isFresh: true,
      prepare: (empty, ticket) => ({ ...empty, ...draft?.(ticket) }),
    },
    onState: () => undefined,
  });
}

/** Runs `work`, cancelling the run if the client cancels. Rejects if the run ends in a failure. */
export async function perform<Value>(run: Run, work: () => Promise<Value>, { signal }: Call): Promise<Value> {
  signal.throwIfAborted();
  const cancel = () => void run.dispatch({ type: "cancel" });
  signal.addEventListener("abort", cancel);
  const value = await work();
  signal.removeEventListener("abort", cancel);
  const { failure } = run.state;
  if (failure) throw new Failure(failure.kind, failure.message, failure.conflicts);
  return value;
}
