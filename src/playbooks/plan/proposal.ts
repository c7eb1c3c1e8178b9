import { setImmediate as breathe } from "node:timers/promises";
import { updateOf, type CommentChange } from "../../core/changes";
import { unique } from "../../core/collections";
import { metadataChanges } from "../../core/metadata/fields";
import { sizeOf } from "../../core/metadata/tier";
import { growingBody, type Composition } from "../../core/plan/compose";
import { printRecord } from "../../core/plan/record";
import { citedFiles } from "../../core/plan/saved";
import { touchedFiles, type Plan } from "../../core/plan/schema";
import { restamped } from "../../core/plan/stamp";
import type { ChangedFile } from "../../core/plan/changed-file";
import { uncommittedMarks } from "../../explore/uncommitted";
import type { Job, Origin, Proposal, SummaryRow } from "../../pipeline/playbook";

export async function propose(
  plan: Plan,
  job: Job<ChangedFile[]>,
  { author, editedText }: Origin,
): Promise<Proposal> {
  const { ticket, catalog, phrases, bodyMode, team } = job;
  const isDraft = plan.isDraft ?? false;
  const text =
    editedText ??
    (await (plan.isKept
      ? keptBody(plan, job)
      : bodyWith(plan, job, { body: ticket.description, mode: bodyMode })));
  const reason = isDraft ? phrases.reasons.draftDescription : phrases.reasons.description;
  const metadata = metadataChanges({
    plan,
    ticket,
    projects: catalog.projects,
    phrases,
    todoState: team.todoState,
  });
  return {
    text,
    before: ticket.description,
    isDraft,
    files: touchedFiles(plan.steps),
    summary: summaryOf(plan, job),
    changes: [
      updateOf({ field: "description", from: ticket.description, to: text, reason, choices: [] }),
      ...(plan.isKept
        ? metadata.map((change) => ({ ...change, to: change.from, reason: phrases.reasons.alreadySet }))
        : [...metadata, commentOn(plan, job, author)]),
    ],
  };
}

/** A body with the plan in it, stamped with the code as it is now. */
export async function bodyWith(
  plan: Plan,
  job: Job,
  into: Pick<Composition, "body" | "mode">,
): Promise<string> {
  let body = "";
  for (body of growingBody({ ...job, ...into, plan, ...(await stateOfCode(plan, job)) })) await breathe();
  return body;
}

/** A stale plan that the user asks to plan again, with no model to do it, can at least be said to hold still. */
async function keptBody(plan: Plan, job: Job<ChangedFile[]>): Promise<string> {
  const { ticket, keepsAnswers, facts: changed, phrases } = job;
  if (!keepsAnswers || changed.length === 0) return ticket.description;
  return restamped(ticket.description, await stateOfCode(plan, job), phrases);
}

async function stateOfCode(plan: Plan, { commit, repository }: Job) {
  return { commit, uncommitted: await uncommittedMarks(citedFiles(plan), commit, repository.revisions) };
}

function summaryOf(plan: Plan, { phrases }: Job): SummaryRow[] {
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

function commentOn(plan: Plan, { evidence, decisions, phrases }: Job, author: string): CommentChange {
  const modified = plan.steps.filter(({ change }) => change !== "add");
  const analysed = unique([...modified, ...evidence.files].map(({ path }) => path));
  const body = printRecord({ plan, author, analysed, decisions }, phrases);
  return { kind: "comment", id: "comment", purpose: "report", body };
}
