import { t } from "@vscode/l10n";
import { checkCoverage, checkDocument, checkOrder, checkPlaces } from "../../core/checks/document";
import { checkRequired, checkStepFiles, withPathsResolved } from "../../core/checks/files";
import { problem, problemIfSure, warning, type Checked, type Finding } from "../../core/checks/finding";
import { isTest } from "../../core/file-roles";
import { paragraphs } from "../../core/markdown/document";
import { savedPlanOf } from "../../core/plan/saved";
import { touchedPaths } from "../../core/plan/touched-files";
import { codeFactsOf } from "../../explore/code-facts";
import type { JobContext } from "../../pipeline/job-context";
import { checkAgainstEarlier } from "../shared/sub-tickets";
import { printPart, printTechnicalPlan } from "./print";
import { sharedPartOf, type Breakdown, type Part, type Step } from "./schema";

export const MAX_PARTS = 8;
const USUAL_PARTS = 6;
/** Matches a title that is only testing or review, not a feature like "Test runner" or "Review page". */
const TEST_OR_REVIEW_TITLE =
  /^((add|write|update|run) (\w+ )?tests? (for|of)|(code review|QA|testing|tests)\s*(:|$|for\b)|(review|test|verify) the (code|changes?|work|implementation)\b)|^(테스트|코드 리뷰|QA)( 작성| 추가| 진행)?$/i;

/** The saved plan's steps. Undefined for an offline draft, whose steps are only starting points. */
export function plannedSteps({ ticket }: JobContext): Step[] | undefined {
  const plan = savedPlanOf(ticket)?.plan;
  return plan && !plan.isDraft ? plan.steps : undefined;
}

export async function checkBreakdown(
  written: Breakdown,
  job: JobContext,
  editedText?: string,
): Promise<Checked<Breakdown>> {
  const { repository, required } = job;
  if (written.subTickets.length === 0) return { result: written, findings: [] };
  const planned = plannedSteps(job);
  const steps = planned?.map(sharedPartOf) ?? withPathsResolved(written.steps ?? [], repository.files);
  const result = {
    ...written,
    steps,
    relevantCode: withPathsResolved(written.relevantCode, repository.files),
  };
  const paths = touchedPaths(steps);
  const parts = result.subTickets;
  const texts = [
    editedText ?? printTechnicalPlan(result, job),
    ...parts.map((part) => printPart(part, result, job)),
  ];
  const checkModelOutput = async () => [
    ...(planned ? [] : [...(await checkStepFiles(steps, repository)), ...checkRequired(required, paths)]),
    ...(await checkPlaces(result.relevantCode, repository)),
    ...(await checkDocument(paragraphs(...texts), repository, paths)),
    ...(await Promise.all(parts.map((part) => checkCommand(part, paths, job)))).flat(),
    ...checkAgainstEarlier(parts, result.dropped ?? [], "split", job),
    ...(result.isUncertain && result.risks.length === 0
      ? [problem("no-risk", t`It is called uncertain, but no risk says why.`)]
      : []),
  ];
  const findings = [
    ...(steps.length === 0 ? [problem("no-steps", t`The ticket has no plan, so \`steps\` is needed.`)] : []),
    ...checkCoverage(
      t`step`,
      steps.length,
      parts.flatMap((part) => part.steps),
      t`sub-ticket`,
    ),
    ...checkCount(parts.length),
    ...checkOrder(t`Sub-ticket`, parts),
    ...parts.flatMap((part, index) => checkPart(part, index + 1, steps, !result.isGrouped)),
    // An offline grouping only repeats the saved plan, and the `check` job reports that plan's problems.
    ...(result.isGrouped ? [] : await checkModelOutput()),
  ];
  return { result, findings };
}

async function checkCommand(
  { command = "" }: Part,
  planned: string[],
  { repository }: JobContext,
): Promise<Finding[]> {
  const fault = await codeFactsOf(repository).whyCommandFails(command, {
    files: [...repository.files, ...planned],
  });
  if (!fault) return [];
  return [
    problemIfSure(
      fault.isSure,
      "test-command",
      t`The test command \`${command}\` would not run: ${fault.reason}`,
    ),
  ];
}

function checkCount(count: number): Finding[] {
  if (count > MAX_PARTS) {
    return [problem("too-many", t`There are ${count} sub-tickets, and ${MAX_PARTS} is the most. Join some.`)];
  }
  if (count > USUAL_PARTS) {
    return [warning("many", t`${count} sub-tickets are more than the usual three to six.`)];
  }
  return count === 1 ? [warning("small", t`The work is one piece, so it may not be worth splitting.`)] : [];
}

function checkPart(part: Part, number: number, steps: Step[], checksTitle: boolean): Finding[] {
  const isAllTests = (some: Step[]) => some.length > 0 && some.every(({ path }) => isTest(path));
  const isOnlyChecking =
    isAllTests(part.steps.flatMap((step) => steps[step - 1] ?? [])) ||
    (checksTitle && TEST_OR_REVIEW_TITLE.test(part.title));
  if (!isOnlyChecking || isAllTests(steps)) return [];
  return [
    problem(
      "only-testing",
      t`Sub-ticket ${number} is only testing or review. Put each test with the code that it tests.`,
    ),
  ];
}
