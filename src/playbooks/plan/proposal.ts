import { updateOf, type CommentChange } from "../../core/changes";
import { unique } from "../../core/collections";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { metadataChanges } from "../../core/metadata/fields";
import { explainSize, sizeOf } from "../../core/metadata/tier";
import { composeBody } from "../../core/plan/compose";
import { touchedFiles, type Plan } from "../../core/plan/schema";
import { answerText } from "../../core/questions";
import { COMMENT_LEAD } from "../../core/ticket";
import type { Job, Proposal, SummaryRow } from "../../pipeline/playbook";

export function propose(
  plan: Plan,
  job: Job,
  { author, editedText }: { author: string; editedText?: string },
): Proposal {
  const { ticket, catalog, commit, phrases, template, bodyMode, team } = job;
  const isDraft = plan.isDraft ?? false;
  const text =
    editedText ??
    (plan.isKept ? ticket.description : undefined) ??
    composeBody({ plan, body: ticket.description, mode: bodyMode, commit, phrases, template });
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
    isDraft,
    files: touchedFiles(plan.steps),
    summary: summaryOf(plan, job),
    changes: [
      updateOf({ field: "description", from: ticket.description, to: text, reason, choices: [] }),
      ...(plan.isKept
        ? metadata.map((change) => ({ ...change, to: change.from, reason: phrases.reasons.alreadySet }))
        : metadata),
      commentOn(plan, job, author),
    ],
  };
}

function summaryOf(plan: Plan, { phrases }: Job): SummaryRow[] {
  const values = {
    tier: sizeOf(plan).tier,
    goals: plan.goals.length,
    nonGoals: plan.nonGoals.length,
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
  const { comment } = phrases;
  const modified = plan.steps.filter(({ change }) => change !== "add");
  const analysed = unique([...modified, ...evidence.files].map(({ path }) => codeSpan(path)));
  const lines = [
    explainSize(sizeOf(plan), phrases),
    ...(analysed.length > 0 ? [comment.analysed(analysed.slice(0, 10).join(", "))] : []),
    ...decisions.map((decision) => {
      const outcome = escapeText(
        `${decision.question.question} → ${answerText(decision)}`.replace(/\s+/g, " "),
      );
      return `${decision.assumed ? comment.assumed : comment.decided}: ${outcome}`;
    }),
  ];
  const lead = `${COMMENT_LEAD} ${plan.isDraft ? comment.drafted : comment.planned(codeSpan(author))}`;
  return {
    kind: "comment",
    id: "comment",
    body: `${lead}\n\n${lines.map((line) => `- ${line}`).join("\n")}`,
  };
}
