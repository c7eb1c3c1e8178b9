import { t } from "@vscode/l10n";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { isTest } from "../../core/file-roles";
import { codeSpan, escapeText, compactTextOfMarkdown } from "../../core/markdown/syntax";
import { folderOf, sharedDepth } from "../../core/paths";
import { savedPlanOf } from "../../core/plan/saved";
import type { Plan } from "../../core/plan/schema";
import { sharedTerms, termsIn } from "../../core/terms";
import { isOpen, type RelatedTicket } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import { isMadeBy } from "../shared/sub-tickets";
import { MAX_PARTS } from "./breakdown";
import { sharedPartOf, type Breakdown, type Part } from "./schema";

/** Splits without a model, by grouping the saved plan's steps by module. It adds no content of its own. */
export function groupedPlan(job: JobContext): Breakdown {
  const { ticket, evidence, phrases } = job;
  const words = phrases.shaping.split;
  const plan = savedPlanOf(ticket)?.plan;
  if (!plan || plan.steps.length === 0) {
    throw new Failure(
      "needs-model",
      t`${ticket.identifier} has no saved plan to group, so splitting it needs a model. Nothing was written.`,
    );
  }
  const earlier = job.children.filter((child) => isMadeBy("split", child));
  const mentions = ({ description }: RelatedTicket, phrase: string) =>
    compactTextOfMarkdown(description).includes(compactTextOfMarkdown(phrase));
  if (earlier.some((child) => isOpen(child) && !mentions(child, words.moduleReason))) {
    throw new Failure(
      "needs-model",
      t`${ticket.identifier} is already split another way, so updating that needs a model. Nothing was written.`,
    );
  }
  const moduleOf = modulesIn(plan);
  const stepsIn = (module: string) => plan.steps.filter(({ path }) => moduleOf(path) === module);
  const needs = (module: string, other: string) =>
    module !== other &&
    stepsIn(module).some(({ uses = [] }) =>
      stepsIn(other).some(({ creates = [] }) => creates.some((name) => uses.includes(name))),
    );
  const modules = inDependencyOrder(unique(plan.steps.map(({ path }) => moduleOf(path))), needs);
  const subTickets = modules.map((module, position): Part => {
    const objective = words.moduleObjective(codeSpan(module), escapeText(ticket.identifier));
    return {
      replaces: earlier.find((child) => mentions(child, objective))?.identifier,
      title: words.moduleTitle(ticket.title, module.replace(/(, .*?), .*/, "$1, …")),
      objective,
      steps: plan.steps.flatMap(({ path }, index) => (moduleOf(path) === module ? [index + 1] : [])),
      notes: plan.goals
        .filter(({ path }) => path && moduleOf(path) === module)
        .map(({ path, symbol, behavior }) => `${codeSpan(symbol || path)}: ${behavior}`),
      command: plan.tests.command,
      why: words.moduleReason,
      assumptions: plan.isDraft ? [phrases.review.draft] : [],
      after: modules.slice(0, position).flatMap((other, index) => (needs(module, other) ? [index + 1] : [])),
    };
  });
  const changed = evidence.files.filter(
    ({ path, importers }) => importers.length > 0 && plan.steps.some((step) => step.path === path),
  );
  return {
    isGrouped: true,
    relevantCode: plan.goals
      .filter(({ path }) => path)
      .slice(0, 8)
      .map(({ path, symbol, behavior }) => ({ path, symbol, why: behavior })),
    steps: plan.steps.map(sharedPartOf),
    blastRadius: changed.map(({ path, importers }) =>
      words.importedBy(codeSpan(path), importers.slice(0, 6).map(codeSpan).join(", ")),
    ),
    risks: [words.unjudged],
    isUncertain: false,
    openQuestions: [],
    subTickets,
  };
}

/** Keeps the plan's order, but puts each module after those that it needs. Cycles keep their order. */
function inDependencyOrder(modules: string[], needs: (module: string, other: string) => boolean): string[] {
  const next = modules.find((module) => !modules.some((other) => needs(module, other))) ?? modules[0];
  if (next === undefined) return [];
  return [
    next,
    ...inDependencyOrder(
      modules.filter((module) => module !== next),
      needs,
    ),
  ];
}

/**
 * Maps a file to its module: its folder, shortened until there are at most `MAX_PARTS` modules. A test goes
 * with the code that it covers.
 */
function modulesIn({ steps, goals, tests }: Plan): (path: string) => string {
  const paths = unique(steps.map(({ path }) => path));
  const code = paths.filter((path) => !isTest(path));
  const subjectOf = (path: string) => {
    if (!isTest(path)) return path;
    const covered = tests.cases
      .filter((testCase) => testCase.path === path)
      .flatMap((testCase) => testCase.goals.map((goal) => goals[goal - 1]?.path));
    const similarity = (other: string) =>
      Number(covered.includes(other)) * 100 +
      sharedTerms(termsIn(path), termsIn(other)).length +
      sharedDepth(path, other);
    return code.reduce(
      (best, other) => (similarity(other) > similarity(best) ? other : best),
      code[0] ?? path,
    );
  };
  const atDepth = (depth: number) => (path: string) =>
    folderOf(subjectOf(path)).split("/").slice(0, depth).join("/") || ".";
  const depths = [8, 4, 3, 2, 1].map(atDepth);
  const countAt = (candidate: (path: string) => string) => unique(paths.map(candidate)).length;
  // If no depth gives 2 to `MAX_PARTS` modules, use the full folders and put the excess in the last group.
  const moduleOf =
    depths.find((candidate) => countAt(candidate) > 1 && countAt(candidate) <= MAX_PARTS) ?? atDepth(8);
  const last = unique(paths.map(moduleOf)).slice(MAX_PARTS - 1);
  return (path) => (last.includes(moduleOf(path)) ? last.join(", ") : moduleOf(path));
}
