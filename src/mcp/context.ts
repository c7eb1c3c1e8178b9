import { Failure } from "../core/failure";
import type { FileSource } from "../explore/source";
import { offlineAuthor, type Author } from "../authoring/author";
import type { Playbook } from "../pipeline/playbook";
import { Run } from "../pipeline/run/run";
import type { Action } from "../pipeline/state";
import type { Draft } from "../store/drafts";
import type { Settings } from "../store/settings";
import type { Call, Tracker } from "../trackers/tracker";

/** What the planning tools work with. */
export interface McpContext {
  /** Made on each use, so that one that is not set up costs only the tools that need it. */
  tracker(): Promise<Tracker>;
  source: FileSource;
  settings: Settings;
  locale: string;
  home: string;
}

/** Takes a job to its review. The agent is the model and holds the draft, so none is called and none is kept. */
export async function reviewed<Result>(
  desk: McpContext,
  playbook: Playbook<Result>,
  id: string,
  call: Call,
  { author = offlineAuthor(playbook), ...draft }: Partial<Draft> & { author?: Author<Result> } = {},
): Promise<Run<Result>> {
  const run = new Run({
    ...desk,
    tracker: await desk.tracker(),
    reference: id,
    playbook,
    author,
    drafts: { isPreview: true, isFresh: true, prepare: (empty) => ({ ...empty, ...draft }) },
    onState: () => undefined,
  });
  await perform(run, undefined, call);
  return run;
}

/** Starts a run, or acts on it. The client can cancel that, and a failure rejects. */
export async function perform<Result>(
  run: Run<Result>,
  action: Action | undefined,
  { signal }: Call,
): Promise<void> {
  signal.throwIfAborted();
  const cancel = () => void run.dispatch({ type: "cancel" });
  signal.addEventListener("abort", cancel);
  await (action ? run.dispatch(action) : run.start());
  signal.removeEventListener("abort", cancel);
  const { failure } = run.state;
  if (failure) throw new Failure(failure.kind, failure.message, failure.conflicts);
}
