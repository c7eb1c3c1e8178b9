import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { oneLine } from "../markdown/document";
import { isTraced, type Criterion } from "../plan/criteria";
import type { PlanText } from "../plan/schema";
import { problem, problemIfSure, type Finding } from "./finding";
import { isUncovered, type TracedRequirement } from "./traced";

const MAX_NAMED = 8;
const MAX_QUOTED_LENGTH = 140;

export function traceRequirements(plan: PlanText, criteria: Criterion[]): TracedRequirement[] {
  return criteria.flatMap((criterion, index) =>
    criterion.isBoilerplate ? [] : traced(plan, criterion, index + 1),
  );
}

function traced(plan: PlanText, { text, isDone }: Criterion, number: number): TracedRequirement {
  const goals = plan.goals.flatMap(({ covers }, goal) => (covers?.includes(number) ? goal + 1 : []));
  const deferral = plan.deferred?.find(({ requirement }) => requirement === number);
  return { text, goals, ...(deferral && { deferred: deferral.reason }), ...(isDone && { isDone }) };
}

export function checkRequirements(plan: PlanText, criteria: Criterion[]): Finding[] {
  // With no numbers on either side, and goals enough, nothing suggests that anything is left out.
  const isListed = criteria.some((criterion) => criterion.isListed);
  if (!isTraced(plan) && !isListed && criteria.length <= plan.goals.length) return [];
  const uncovered = criteria.flatMap((criterion, index) => {
    if (criterion.isBoilerplate || !isUncovered(traced(plan, criterion, index + 1))) return [];
    const words = oneLine(criterion.text).replace(new RegExp(`(?<=^.{${MAX_QUOTED_LENGTH}}).+`, "u"), "…");
    // A plan that gives no numbers at all may still do everything.
    const isSure = isTraced(plan) && criterion.isListed === true;
    return problemIfSure(
      isSure,
      "uncovered-requirement",
      t`No goal covers requirement ${index + 1}, and it is not deferred: "${words}"`,
    );
  });
  const [named, [next, ...rest]] = [uncovered.slice(0, MAX_NAMED), uncovered.slice(MAX_NAMED)];
  const others = next
    ? [{ ...next, message: rest.length > 0 ? next.message + t` Nor are ${rest.length} more.` : next.message }]
    : [];
  return [...unknownNumbers(plan, criteria.length), ...named, ...others];
}

/** Where we found no requirements, the plan may be counting ones that we did not recognise. */
function unknownNumbers({ goals, deferred = [] }: PlanText, count: number): Finding[] {
  const numbers = [
    ...goals.flatMap(({ covers = [] }) => covers),
    ...deferred.map(({ requirement }) => requirement),
  ];
  return unique(numbers)
    .filter((number) => count > 0 && (number < 1 || number > count))
    .map((number) =>
      problem(
        "unknown-requirement",
        t`The plan names requirement ${number}, but they run from 1 to ${count}.`,
      ),
    );
}
