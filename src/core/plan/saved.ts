import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { Failure } from "../failure";
import { looksLikePath } from "../file-roles";
import { splitProse } from "../markdown/prose";
import { gistOfMarkdown } from "../markdown/syntax";
import { isInsideRepository } from "../paths";
import { reviewCommentOf } from "../review/thread";
import type { Ticket } from "../ticket";
import { planInEditedText } from "./edits";
import { guessKind } from "./kind";
import { recordOf } from "./record";
import type { Plan, PlanText } from "./schema";
import { stampOf } from "./stamp";

/** A plan as a ticket holds it, with all that a teammate's clone needs to check it. */
export interface SavedPlan<Content extends PlanText = PlanText> {
  plan: Content;
  /** The description or the comment that it stands in. */
  text: string;
  commit: string | undefined;
  uncommitted: string[];
  cited: string[];
}

export function planIn(text: string): SavedPlan | undefined {
  const [plan, stamp] = [planInEditedText(text, text), stampOf(text)];
  if (!stamp && plan.steps.length === 0) return undefined;
  return {
    plan,
    text,
    commit: stamp?.commit,
    uncommitted: stamp?.uncommitted ?? [],
    cited: citedFiles(plan),
  };
}

/** The description's plan, or else the one under review, with what its text does not say. */
export function savedPlanOf(ticket: Ticket): SavedPlan<Plan> | undefined {
  const review = reviewCommentOf(ticket);
  const saved = planIn(ticket.description) ?? (review && planIn(review.plan));
  if (!saved) return undefined;
  const { kind: recorded, schemaChange, newModule } = recordOf(ticket);
  const kind = review?.kind ?? recorded ?? guessKind(ticket.title, ticket.labels, "");
  return {
    ...saved,
    plan: { ...saved.plan, schemaChange, newModule, kind },
  };
}

export function requirePlan(ticket: Ticket): SavedPlan<Plan> {
  const saved = savedPlanOf(ticket);
  if (saved) return saved;
  throw new Failure("no-plan", t`${ticket.identifier} has no saved plan. Plan it first.`);
}

/** Whether two plans ask for the same work, whatever a tracker has done to their Markdown and whichever goals are ticked. */
export function isSamePlan(...plans: [PlanText, PlanText]): boolean {
  const [left, right] = plans.map(({ goals, nonGoals, steps, tests }) =>
    JSON.stringify([
      goals.map(({ path, symbol, behavior }) => [path, symbol, gistOfMarkdown(behavior)]),
      nonGoals.map(gistOfMarkdown),
      steps.map(({ path, change, detail, expected }) => [
        path,
        change,
        ...[detail, expected].map(gistOfMarkdown),
      ]),
      tests,
    ]),
  );
  return left === right;
}

/** The files that a plan rests on. A draft's prose names runners-up too, and a non-goal what is to be left alone. */
export function citedFiles({ goals, steps, tests, background, notes, isDraft }: PlanText): string[] {
  const prose = [
    background,
    ...notes,
    ...goals.map(({ behavior }) => behavior),
    ...steps.flatMap(({ detail, expected }) => [detail, expected]),
  ];
  const mentioned = (isDraft ? [] : prose)
    .flatMap((text) => splitProse(text).spans)
    .map((span) => span.replace(/:\d+([-–]\d+)?$/, ""))
    .filter(looksLikePath);
  const listed = [...steps, ...goals, ...tests.cases].map(({ path }) => path);
  return unique([...listed, ...mentioned]).filter(isInsideRepository);
}
