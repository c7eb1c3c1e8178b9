import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { dependingOn, updateOf, type CommentChange } from "../../core/changes";
import { asWarning, problemsIn, type Finding } from "../../core/checks/finding";
import { blocksOf } from "../../core/merge/blocks";
import { fingerprintOfBlock, removedPeoplesText, UNKNOWN_BLOCK } from "../../core/merge/rewrite";
import { metadataChanges } from "../../core/metadata/fields";
import { sizeOf } from "../../core/metadata/tier";
import { bodyOf, peoplesText } from "../../core/plan/body";
import type { ChangedFile } from "../../core/plan/changed-file";
import { composing, type Composed, type Composition } from "../../core/plan/compose";
import { printRecord } from "../../core/plan/record";
import { citedFiles, isSamePlan } from "../../core/plan/saved";
import { type Plan } from "../../core/plan/schema";
import { touchedFiles } from "../../core/plan/touched-files";
import { byPart, printSeal, sealsOf, type Seal } from "../../core/plan/seal";
import { restamped } from "../../core/plan/stamp";
import { uncommittedMarks } from "../../explore/uncommitted";
import type { JobContext } from "../../pipeline/job-context";
import type { ResultOrigin } from "../../pipeline/playbook";
import type { Proposal, SummaryRow } from "../../pipeline/proposal";
import { checkedPlan, listedPlan, planAsShown, traceOf } from "./check";
import type { PlanJob } from "./state";

export async function propose(
  written: Plan,
  job: JobContext<ChangedFile[]>,
  origin: ResultOrigin,
): Promise<Proposal> {
  const { ticket, catalog, phrases, team } = job;
  const composed = written.isKept ? undefined : await descriptionWith(written, job);
  const text = origin.editedText ?? composed?.text ?? (await keptBody(written, job));
  const before = bodyOf(ticket);
  const shown = planToSave(written, text, job, origin, before.hasPlan);
  const plan = await listedPlan(shown, job.repository);
  const isDraft = plan.isDraft ?? false;
  const seal = composed && printSeal(withoutUserBlocks(composed.seal, origin));
  const reason = isDraft ? phrases.reasons.draftDescription : phrases.reasons.description;
  const metadata = metadataChanges({
    plan,
    ticket,
    projects: catalog.projects,
    phrases,
    todoState: team.todoState,
  });
  const [fields, state] = [
    metadata.filter(({ id }) => id !== "state"),
    metadata.filter(({ id }) => id === "state"),
  ];
  return {
    text,
    before: ticket.description,
    going: removedPeoplesText(before.blocks, text, before.isOurs),
    conflicts: composed?.conflicts,
    isDraft,
    files: touchedFiles(plan.steps),
    summary: summaryOf(plan, job),
    findings: origin.editedText === undefined ? await checkPeoplesEntries(shown, written, job, origin) : [],
    ...(await traceOf(plan, job)),
    changes: [
      updateOf({ field: "description", from: ticket.description, to: text, reason, choices: [], seal }),
      ...(seal
        ? [...fields, ...dependingOn("description", [...state, commentOn(plan, job, origin, seal)])]
        : metadata.map((change) => ({ ...change, to: change.from, reason: phrases.reasons.alreadySet }))),
    ],
  };
}

export function descriptionWith(plan: Plan, job: PlanJob): Promise<Composed> {
  const { ticket, state } = job;
  return bodyWith(plan, job, {
    body: ticket.description,
    seals: sealsOf(ticket),
    overwrites: state.overwrites,
  });
}

/** A body with the plan in it, stamped with the code as it is now. */
export async function bodyWith(
  plan: Plan,
  job: JobContext,
  into: Pick<Composition, "body" | "seals" | "overwrites">,
): Promise<Composed> {
  const { phrases, template, resolutions } = job;
  const steps = composing({
    phrases,
    template,
    resolutions,
    ...into,
    plan,
    ...(await stateOfCode(plan, job)),
  });
  for (let step = steps.next(); ; step = steps.next()) {
    if (step.done) return step.value;
    await yieldToEventLoop();
  }
}

/** The author's plan, updated with the user's edits or with goals and steps people wrote in the ticket. */
function planToSave(
  written: Plan,
  text: string,
  job: JobContext,
  { editedText }: ResultOrigin,
  hadPlan: boolean,
): Plan {
  if (editedText === undefined && !hadPlan) return written;
  const shown = planAsShown(written, text, job);
  if (editedText !== undefined) return shown;
  const { goals, steps, tests, unaffected, deferred } = shown;
  const merged = { ...written, goals, steps, tests, unaffected, deferred };
  return isSamePlan(merged, written) ? written : merged;
}

/** Checks the plan with people's own goals and steps. The author cannot fix those, so it only warns. */
async function checkPeoplesEntries(
  plan: Plan,
  written: Plan,
  job: JobContext,
  { problems }: ResultOrigin,
): Promise<Finding[]> {
  if (plan === written || problems > 0) return [];
  return problemsIn((await checkedPlan(plan, job, peoplesText(job.ticket))).findings).map(asWarning);
}

/** Keeps the seal from claiming, as generated, a block that the model only copied from the user's edits. */
function withoutUserBlocks(seal: Seal, { editedFrom }: ResultOrigin): Seal {
  if (editedFrom === undefined) return seal;
  const ours = new Set(blocksOf(editedFrom).map(fingerprintOfBlock));
  return {
    ...seal,
    ours: byPart((part) => seal.ours[part].map((one) => (ours.has(one) ? one : UNKNOWN_BLOCK))),
  };
}

/** The description for a kept plan. Plan Again without a model restamps a stale plan as current. */
async function keptBody(plan: Plan, job: JobContext<ChangedFile[]>): Promise<string> {
  const { ticket, keepsAnswers, facts: changed, phrases } = job;
  if (!keepsAnswers || changed.length === 0) return ticket.description;
  return restamped(ticket.description, await stateOfCode(plan, job), phrases);
}

async function stateOfCode(plan: Plan, { commit, repository }: JobContext) {
  return { commit, uncommitted: await uncommittedMarks(citedFiles(plan), commit, repository.revisions) };
}

function summaryOf(plan: Plan, { phrases }: JobContext): SummaryRow[] {
  const values = {
    tier: sizeOf(plan).tier,
    goals: plan.goals.length,
    nonGoals: plan.nonGoals.filter((text) => text !== phrases.draft.noNonGoals).length,
    steps: plan.steps.length,
    testTypes: plan.tests.types.join(", ") || phrases.none,
  };
  return Object.entries(values).map(([key, value]) => ({
    key,
    label: phrases.summary[key as keyof typeof values],
    value: String(value),
  }));
}

function commentOn(
  plan: Plan,
  { evidence, decisions, phrases }: JobContext,
  origin: ResultOrigin,
  seal: string,
): CommentChange {
  const { author, problems, editedText } = origin;
  const analysed = evidence.files.map(({ path }) => path);
  const recording = { plan, author, analysed, decisions, problems, seal, isEdited: editedText !== undefined };
  return { kind: "comment", id: "comment", purpose: "report", body: printRecord(recording, phrases) };
}
