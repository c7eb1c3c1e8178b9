// A saved plan names requirements by number, and older plans counted a template's boilerplate among them.
// Nothing in a plan says which count it follows. The patterns here are part of the stored format.

import { withoutComments } from "../markdown/sections";
import type { Ticket } from "../ticket";
import { criteriaOf, listedAmong, listEntriesIn, type Criterion } from "./criteria";
import { gistOf, statementsIn } from "./requirements";
import type { PlanText } from "./schema";

const NOISE_HEADING = /environment|version|reproduc|checklist|screenshot|system info|환경|재현/i;
const FORM_HEADING =
  /check ?list|before submitting|conduct|participat|contribut|terms|prerequisite|validations/i;
const FORM_ANSWER = /^I('ve|'m| have| am| agree| searched| checked| would like to (submit|work))\b/i;

/** The ticket's requirements as a saved plan counts them: the older way only if that fits its numbers better. */
export function criteriaOfSaved(plan: PlanText, ticket: Ticket): Criterion[] {
  const present = criteriaOf(ticket);
  if (misfitsOf(plan, present) === 0) return present;
  const gists = present.map(({ text }) => gistOf(text));
  const earlier = criteriaOf(ticket, earlierCriteriaIn).map((criterion) => {
    const gist = gistOf(withoutComments(criterion.text));
    const remains = gist !== "" && gists.some((one) => gist.includes(one) || one.includes(gist));
    return remains ? criterion : { ...criterion, isBoilerplate: true };
  });
  return misfitsOf(plan, earlier) < misfitsOf(plan, present) ? earlier : present;
}

/** How many of the plan's numbers name no requirement, and how many requirements it does not name. */
function misfitsOf({ goals, deferred = [] }: PlanText, criteria: Criterion[]): number {
  const named = new Set([
    ...goals.flatMap(({ covers = [] }) => covers),
    ...deferred.map((one) => one.requirement),
  ]);
  if (named.size === 0) return 0;
  const unnamed = criteria.filter((one, index) => !one.isDone && !one.isBoilerplate && !named.has(index + 1));
  return unnamed.length + [...named].filter((number) => number > criteria.length).length;
}

function earlierCriteriaIn(markdown: string, limit: number): Criterion[] {
  const entries = listEntriesIn(markdown).filter(
    ({ words, heading, isCriterion }) =>
      !FORM_ANSWER.test(words) && (isCriterion || !FORM_HEADING.test(heading)),
  );
  if (entries.length > 0) return listedAmong(entries, limit);
  return statementsIn(withoutComments(markdown))
    .filter(
      ({ cue, heading, isItem }) =>
        cue === "heading" || (cue === "wording" && !(isItem && NOISE_HEADING.test(heading))),
    )
    .flatMap(({ text }) => (FORM_ANSWER.test(text) ? [] : { text }));
}
