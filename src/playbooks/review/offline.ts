import { t } from "@vscode/l10n";
import { problemsIn } from "../../core/checks/finding";
import { partsOf } from "../../core/checks/sources";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { isProse } from "../../core/file-roles";
import { codeSpan } from "../../core/markdown/syntax";
import { sizeOf } from "../../core/metadata/tier";
import { isOwnFile } from "../../core/own-files";
import type { Plan } from "../../core/plan/schema";
import { isOpen } from "../../core/ticket";
import { amountOf } from "../../core/words";
import type { JobContext } from "../../pipeline/job-context";
import { offlineDraft } from "../plan/offline";
import type { ReviewResult } from "./result";
import { isIdle, type ReviewStatus } from "./status";

const MAX_DOCS = 8;
const MAX_DOCS_READ = 200;
/** Matches camelCase or snake_case names of five or more characters. Others could be English words. */
const DISTINCTIVE = /^(?=.{5})(.*[a-z][A-Z]|.*\w_\w)/;

/** Changelogs and release notes describe the past, so new work does not make them wrong. */
const HISTORY = /(^|\/)(change(log|s)|history|news|release(s|[_-]?notes))\b/i;

/** A review from the automatic checks alone. It cannot judge the design, so its confidence is never high. */
export async function offlineReview(job: JobContext<ReviewStatus>): Promise<ReviewResult> {
  const { ticket, facts } = job;
  const { inspection, remarks } = facts;
  if (isIdle(facts)) return { replies: [], confidence: "low", risks: [], docs: [] };
  if (remarks.length > 0) {
    throw new Failure(
      "needs-model",
      t`${ticket.identifier} has ${amountOf(remarks.length, "new comment")}, and answering needs a model. Nothing was written.`,
    );
  }
  const plan = inspection?.saved.plan ?? (await offlineDraft(job));
  const isDoubtful =
    plan.isDraft || inspection?.drift.changed.length || problemsIn(inspection?.findings ?? []).length > 0;
  return {
    replies: [],
    ...(!inspection && { plan }),
    confidence: isDoubtful ? "low" : "medium",
    risks: risksOf(plan, job),
    docs: await docsAffected(plan, job),
  };
}

function risksOf(plan: Plan, { ticket, facts, phrases: { review } }: JobContext<ReviewStatus>): string[] {
  const about = (phrase: (names: string) => string, names: string[]) =>
    names.length > 0 ? [phrase(names.map(codeSpan).join(", "))] : [];
  return [
    plan.isDraft ? review.draft : review.unjudged,
    ...(sizeOf(plan).causes.includes("schemaChange") ? [review.schemaChange] : []),
    ...about(
      review.deletes,
      plan.steps.filter(({ change }) => change === "delete").map(({ path }) => path),
    ),
    ...about(review.stale, facts.inspection?.drift.changed.map(({ path }) => path) ?? []),
    ...about(
      review.blocked,
      ticket.blockedBy.filter(isOpen).map(({ identifier }) => identifier),
    ),
  ];
}

/** The pages that the plan changes, and those that name its files or its goals' symbols. */
async function docsAffected(
  { goals, steps }: Plan,
  { repository, phrases: { review } }: JobContext<ReviewStatus>,
): Promise<ReviewResult["docs"]> {
  const paths = unique(steps.map(({ path }) => path));
  const symbols = goals
    .flatMap(({ symbol }) => partsOf(symbol).slice(-1))
    .filter((name) => DISTINCTIVE.test(name));
  const names = unique([...symbols, ...paths.filter((path) => !isProse(path))]);
  const docs = paths.filter(isProse).map((path) => ({ path, why: review.inPlan }));
  const pages = (await repository.candidatesFor(names)).filter(
    (path) => isProse(path) && !isOwnFile(path) && !HISTORY.test(path) && !paths.includes(path),
  );
  for await (const { path, text } of repository.readEach(pages.slice(0, MAX_DOCS_READ))) {
    const named = names.filter((name) => text.includes(name));
    if (named.length > 0) docs.push({ path, why: review.mentions(named.map(codeSpan).join(", ")) });
  }
  return docs.slice(0, MAX_DOCS);
}
