import { realpath } from "node:fs/promises";
import type * as z from "zod";
import { fileAuthor, offlineAuthor, type Author } from "../authoring/author";
import { ModelAuthor } from "../authoring/model-author";
import { secretVariablesOf } from "../core/service";
import { Batch, type BatchOptions } from "../pipeline/batch/batch";
import { usesModel, type Playbook } from "../pipeline/playbook";
import type { RunOptions } from "../pipeline/run/options";
import { Run } from "../pipeline/run/run";
import type { JobDefinition, JobOptions } from "../playbooks/definition";
import { homeFolder } from "../store/home";
import type { Settings } from "../store/settings";
import type { Connections } from "./connections";
import type { Front, Project } from "./front";
import { MODEL_PROVIDERS } from "./models";
import { TRACKERS } from "./trackers";

interface SessionRequest extends Project, Pick<RunOptions, "drafts" | "onState" | "onOutput"> {
  job: JobDefinition;
  options?: JobOptions;
}

export interface RunRequest extends SessionRequest, Pick<RunOptions, "reference"> {
  /** A result that was written elsewhere, and takes the place of any author's. `read` validates it. */
  given?: { author: string; read(schema: z.ZodType): Promise<unknown> };
}

export type BatchRequest = SessionRequest & Pick<BatchOptions, "selection" | "takesSuggestions">;

export async function openRun(front: Front, connections: Connections, request: RunRequest): Promise<Run> {
  return new Run({ ...(await runOptionsFor(front, connections, request)), reference: request.reference });
}

export async function openBatch(
  front: Front,
  connections: Connections,
  request: BatchRequest,
): Promise<Batch> {
  const options = await runOptionsFor(front, connections, request);
  const { references, label, match, teamKey = options.settings.team.team } = request.selection;
  const selection = { references, label, match, teamKey };
  return new Batch({ ...options, selection, takesSuggestions: request.takesSuggestions });
}

async function runOptionsFor(
  front: Front,
  connections: Connections,
  request: Omit<RunRequest, "reference">,
): Promise<Omit<RunOptions, "reference">> {
  const { root, job, options = {}, drafts = {}, onState, onOutput } = request;
  const [playbook, settings] = await Promise.all([job.load(options), front.settings(root)]);
  const author = await authorFor(playbook, request, connections, settings);
  const tracker = await connections.tracker(request);
  const home = homeFolder(process.env, await realpath(root));
  return {
    playbook,
    author,
    tracker,
    settings,
    home,
    source: await front.files(root, { home, isPreview: drafts.isPreview ?? false }),
    locale: front.locale(),
    secretVariables: secretVariablesOf([...TRACKERS, ...MODEL_PROVIDERS]),
    drafts: {
      ...drafts,
      prepare(stored, ticket) {
        const draft = drafts.prepare?.(stored, ticket) ?? stored;
        return { ...draft, jobState: { ...draft.jobState, ...job.stateFrom?.(options) } };
      },
    },
    onState,
    onOutput,
  };
}

/** A job that uses no model never connects to one, so it needs no API key. */
async function authorFor(
  playbook: Playbook,
  { root, given }: Pick<RunRequest, "root" | "given">,
  connections: Connections,
  settings: Settings,
): Promise<Author> {
  if (!usesModel(playbook)) return offlineAuthor(playbook);
  if (given) return fileAuthor(given.author, await given.read(playbook.submission.schema));
  const model = await connections.model(root);
  return model ? new ModelAuthor(model, playbook, settings) : offlineAuthor(playbook);
}
