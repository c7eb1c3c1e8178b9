import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { Failure } from "../failure";
import { looksLikePath } from "../file-roles";
import { hashOf } from "../hash";
import { splitProse } from "../markdown/prose";
import { compactTextOfMarkdown } from "../markdown/syntax";
import { isInsideRepository } from "../paths";
import { reviewCommentOf } from "../review/thread";
import type { Ticket } from "../ticket";
import { Body, bodyOf, stripPlan } from "./body";
import { planInText } from "./edits";
import { guessKind } from "./kind";
import { parsePlan } from "./parse";
import { recordOf } from "./record";
import type { Plan, PlanText } from "./schema";
import { sealsOf } from "./seal";
import { combinedMarkOf } from "./stamp";
import { touchedPaths } from "./touched-files";

/** A plan as a ticket holds it, with all that a teammate's clone needs to check it. */
export interface SavedPlan<Content extends PlanText = PlanText> {
  plan: Content;
  /** The description or the comment that contains the plan. */
  text: string;
  commit: string | undefined;
  uncommitted: string[];
  cited: string[];
}

export function planIn(text: string, seals: string[] = []): SavedPlan | undefined {
  const { provenance, blocks } = new Body(text, seals);
  const { stamp, seal, isComplete } = provenance;
  if (!stamp && !blocks.some(({ entry }) => entry)) return undefined;
  const plan = planInText(text, stripPlan(text, seals));
  if (!stamp && plan.steps.length === 0) return undefined;
  const marks = stamp?.uncommitted ?? [];
  return {
    plan,
    text,
    commit: stamp?.commit,
    // The stamp has one hash for all uncommitted files. Prefer the seal, which has one for each.
    uncommitted: seal && combinedMarkOf(seal.uncommitted) === String(marks) ? seal.uncommitted : marks,
    // Where it is not known which prose is ours, any of it may be.
    cited: citedFiles(isComplete ? plan : parsePlan(text).plan),
  };
}

/** Whether a description holds a plan that is more than a draft, with its stamp or without. */
export function hasFullPlan(ticket: Ticket): boolean {
  const { hasPlan, provenance } = bodyOf(ticket);
  return hasPlan && !(provenance.stamp ?? parsePlan(ticket.description).plan).isDraft;
}

/**
 * The plan in the description, or else in the review comment, with the kind and flags that comments record.
 */
export function savedPlanOf(ticket: Ticket): SavedPlan<Plan> | undefined {
  const review = reviewCommentOf(ticket);
  const saved = planIn(ticket.description, sealsOf(ticket)) ?? (review && planIn(review.plan));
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

/** Equal for two plans that ask for the same work, whatever a tracker has done to their Markdown and whichever goals are ticked. */
export function digestOfPlan(plan: PlanText): string {
  const { goals, nonGoals, steps, tests, unaffected = [], deferred = [] } = plan;
  const essence = [
    goals.map(({ path, symbol, behavior, covers = [], check }) => [
      path,
      symbol,
      compactTextOfMarkdown(behavior),
      ...covers,
      ...(check?.trim() ? [compactTextOfMarkdown(check)] : []),
    ]),
    nonGoals.map(compactTextOfMarkdown),
    steps.map(({ path, change, to, also = [], detail, expected }) => [
      path,
      change,
      ...[detail, expected].map(compactTextOfMarkdown),
      ...(change === "move" ? [to] : []),
      ...also,
    ]),
    tests,
    ...unaffected.map(({ path, reason }) => [path, compactTextOfMarkdown(reason)]),
    ...deferred.map(({ requirement, reason }) => [requirement, compactTextOfMarkdown(reason)]),
  ];
  return hashOf(JSON.stringify(essence), 6);
}

export function isSamePlan(left: PlanText, right: PlanText): boolean {
  return digestOfPlan(left) === digestOfPlan(right);
}

/**
 * The files that a plan depends on. Non-goals are skipped, and so is a draft's prose, which also lists weaker
 * search matches.
 */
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
  // The ticket alone must give the same list, so what a glob matches is left out.
  const named = steps.map((step) => ({ ...step, files: undefined }));
  const listed = [...touchedPaths(named), ...[...goals, ...tests.cases].map(({ path }) => path)];
  return unique([...listed, ...mentioned]).filter(isInsideRepository);
}
