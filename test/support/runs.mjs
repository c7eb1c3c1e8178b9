import { fileAuthor, offlineAuthor } from "../../src/authoring/author";
import { ModelAuthor } from "../../src/authoring/model-author";
import { diskSource } from "../../src/explore/disk-source";
import { claudeModel } from "../../src/models/claude/model";
import { Batch } from "../../src/pipeline/batch/batch";
import { Run } from "../../src/pipeline/run/run";
import { backlogPlaybook } from "../../src/playbooks/backlog";
import { planPlaybook } from "../../src/playbooks/plan";
import { combineSettings } from "../../src/store/settings";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { sampleProject } from "./folders.mjs";
import { feePlan } from "./plans.mjs";

/** A run as either front makes it: local and offline, unless given a tracker's `service` (or `linear`), `claude` or a `plan`. */
export const newRun = (project, options) => new Run(optionsFor(project, options));

/** A backlog, planned as far as it goes without answers. */
export async function triaged(project, { selection, file, takesSuggestions, ...options } = {}) {
  const batch = new Batch({
    ...optionsFor(project, { ...options, playbook: backlogPlaybook(file) }),
    selection: { references: [], ...selection },
    takesSuggestions,
  });
  await batch.start();
  if (batch.state.stage === "quote") await batch.dispatch({ type: "begin" });
  return batch;
}

function optionsFor(
  project,
  {
    linear,
    service = linear,
    claude,
    plan,
    author,
    playbook = planPlaybook,
    drafts,
    reference,
    user = {},
    team = {},
    locale = "en",
    onState = () => {},
  } = {},
) {
  const settings = combineSettings(user, team);
  const model = claude && claudeModel("claude-opus-5-5", claude.access);
  return {
    reference: reference ?? service?.reference ?? "SHELF-1",
    playbook,
    drafts,
    author:
      author ??
      (model
        ? new ModelAuthor(model, playbook, settings)
        : plan
          ? fileAuthor("plan.json", plan)
          : offlineAuthor(playbook)),
    tracker: service?.connect({ home: project.home, team }) ?? new LocalTracker(project.root),
    source: diskSource(project.root),
    settings,
    locale,
    home: project.home,
    secretVariables: [],
    onState,
  };
}

export async function started(project, options) {
  const run = newRun(project, options);
  await run.start();
  return run;
}

/** Takes every suggestion, up to the review. */
export async function reviewing(project, options) {
  const run = await started(project, options);
  while (run.state.questions.length > 0 && !run.state.failure) {
    await run.dispatch({ type: "answer", answers: {} });
  }
  return run;
}

export async function saved(project, options) {
  const run = await reviewing(project, options);
  if (!run.state.failure) await run.dispatch({ type: "save" });
  return run;
}

/** The sample with a sound plan saved into its first ticket, and that committed. */
export async function plannedSample(plan = feePlan(), options = {}) {
  const project = sampleProject();
  const { failure } = (await saved(project, { plan, ...options })).state;
  if (failure) throw new Error(failure.message);
  project.commit("Plan the cap");
  return project;
}

export const warningsOf = (run) =>
  run.state.review.findings.filter(({ severity }) => severity === "warning").map(({ kind }) => kind);

export const problemsOf = (run) =>
  run.state.review.findings.filter(({ severity }) => severity === "problem").map(({ kind }) => kind);

/** Edits the text in review, by pairs of what to replace and what with. */
export function editing(run, ...replacements) {
  const text = replacements.reduce(
    (edited, [from, to]) => edited.replace(from, () => to),
    run.state.review.text,
  );
  return run.dispatch({ type: "editText", text });
}
