import { realpath } from "node:fs/promises";
import * as vscode from "vscode";
import { Batch } from "../pipeline/batch/batch";
import type { DraftPolicy } from "../pipeline/draft/store";
import { authorFor } from "../authoring/model-author";
import { Run } from "../pipeline/run/run";
import type { RunState, Session } from "../pipeline/state";
import { playbookFor } from "../playbooks";
import { backlogPlaybook } from "../playbooks/backlog";
import { plansFile } from "../playbooks/backlog/plans-file";
import { homeFolder } from "../store/home";
import { chosenModel } from "./accounts/models";
import type { Address } from "./panel/protocol";
import type { Workspace } from "./workspace";

/** A run or a batch, with the tracker, the model and the settings as they are now. */
export async function sessionAt(
  { root, tracker: trackerName, reference, id, job, request, batch, options: jobOptions }: Address,
  workspace: Workspace,
  drafts: DraftPolicy,
  onState: (state: RunState) => void,
): Promise<Session> {
  const playbook = batch ? backlogPlaybook(batch.writesFile) : playbookFor(job, jobOptions);
  const [tracker, settings, realRoot] = await Promise.all([
    workspace.connections.tracker(root, trackerName),
    workspace.settings(root),
    realpath(root),
  ]);
  const author = await authorFor<unknown>(playbook, () => chosenModel(workspace.keys), settings);
  const home = homeFolder(process.env, realRoot);
  const watched = await workspace.source(root, home);
  void watched.catchUp();
  const options = {
    playbook,
    author,
    tracker,
    source: watched.source,
    settings,
    locale: vscode.env.language,
    home,
    drafts,
    onState,
  };
  if (!batch) return new Run({ ...options, reference: request ?? id ?? reference });
  const { references, label, match, teamKey = settings.team.team, writesFile } = batch;
  return new Batch({
    ...options,
    selection: { references, label, match, teamKey },
    document: writesFile ? plansFile : undefined,
  });
}
