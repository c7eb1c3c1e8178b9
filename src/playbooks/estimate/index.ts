import { t } from "@vscode/l10n";
import * as z from "zod";
import prompt from "../../../prompts/estimate.md";
import { checkDistinct, checkDocument } from "../../core/checks/document";
import { checkStepFiles, withPathsResolved } from "../../core/checks/files";
import { problem, quoted, warning, type Checked } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { bullets, paragraphs, printParts, prose } from "../../core/markdown/document";
import { codeSpan } from "../../core/markdown/syntax";
import { estimateChange, metadataChanges } from "../../core/metadata/fields";
import { DEFAULT_HOURS_PER_POINT, LARGE } from "../../core/metadata/points";
import { explainSize, sizeOf } from "../../core/metadata/tier";
import { savedPlanOf } from "../../core/plan/saved";
import { fileStepSchema } from "../../core/plan/schema";
import { touchedFiles } from "../../core/plan/touched-files";
import { line, text } from "../../core/schemas";
import { COMMENT_LEAD } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { listedPlan } from "../plan/check";
import { offlineDraft } from "../plan/offline";
import { closedTicketWarnings, noFacts, withGroundRules } from "../shared/shaping";
import { arithmeticOf, estimateOf, tasksSchema } from "./areas";

const areaSchema = z.object({
  name: line.describe('Such as "Backend" or "Web app".'),
  files: z.array(fileStepSchema.pick({ path: true, change: true })),
  tasks: tasksSchema,
});

const hoursSchema = z.object({ areas: z.array(areaSchema).min(1), assumptions: z.array(text) });
/** Without a model there are no areas. */
const storedHoursSchema = hoursSchema.extend({ areas: z.array(areaSchema) });

type Hours = z.infer<typeof storedHoursSchema>;

/** A model judges the hours of each task, and code does all the arithmetic. */
export const estimatePlaybook: ModelPlaybook<Hours, null> = {
  name: "estimate",
  searches: true,
  questionRounds: 1,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_hours",
    description: "Hands in the hours. Code checks the files and does the arithmetic.",
    schema: hoursSchema,
  },
  storedSchema: storedHoursSchema,
  study: noFacts,
  offline: { write: () => Promise.resolve({ areas: [], assumptions: [] }) },
  instructions: (job) =>
    plannedFiles(job).length > 0
      ? ["The description holds a plan. Estimate that, with each of its files in an area."]
      : [],
  check,
  propose: (hours, job) => (hours.areas.length > 0 ? proposalFromHours(hours, job) : proposalFromTier(job)),
};

function plannedFiles({ ticket }: JobContext): string[] {
  const plan = savedPlanOf(ticket)?.plan;
  return plan && !plan.isDraft ? unique(plan.steps.map(({ path }) => path)) : [];
}

async function check(written: Hours, job: JobContext): Promise<Checked<Hours>> {
  const { repository, required } = job;
  if (written.areas.length === 0) return { result: written, findings: [] };
  const areas = written.areas.map((area) => ({
    ...area,
    files: withPathsResolved(area.files, repository.files),
  }));
  const result = { ...written, areas };
  const files = touchedFiles(areas.flatMap((area) => area.files));
  const paths = files.map(({ path }) => path);
  const missed = unique([...plannedFiles(job), ...required]).filter((path) => !paths.includes(path));
  const findings = [
    ...(await checkStepFiles(files, repository, t`File`)),
    ...(missed.length > 0
      ? [problem("uncovered", t`No area has ${quoted(missed)}, which must change.`)]
      : []),
    ...checkDistinct(
      t`areas`,
      areas.map(({ name }) => name),
    ),
    ...(await checkDocument(breakdownOf(result, job), repository, paths)),
  ];
  return { result, findings };
}

function breakdownOf({ areas, assumptions }: Hours, { phrases }: JobContext): string {
  const parts = areas.map(({ name, tasks }): [string, string] => [
    name,
    bullets(tasks.map(({ what, hours }) => `${phrases.shaping.estimate.hours(hours)}: ${what}`)),
  ]);
  return printParts(
    { ...Object.fromEntries(parts), ...(assumptions.length > 0 && { Assumptions: bullets(assumptions) }) },
    3,
  );
}

function proposalFromHours(hours: Hours, job: JobContext): Proposal {
  const { ticket, team, phrases } = job;
  const words = phrases.shaping.estimate;
  const areas = hours.areas.map((area) => ({ name: area.name, ...estimateOf(area, job) }));
  const { name, padded, points, rounded } = areas.reduce((largest, area) =>
    area.points > largest.points ? area : largest,
  );
  const headline = areas.length > 1 ? words.largest(name, rounded.label) : words.only(padded, rounded.label);
  const advice = [
    ...(points > LARGE ? [words.split] : []),
    ...(points > rounded.value ? [words.beyondScale] : []),
  ].join(" ");
  const body = paragraphs(
    arithmeticOf(hours.areas, job),
    prose(`${words.rate(team.hoursPerPoint ?? DEFAULT_HOURS_PER_POINT)} ${headline} ${advice}`),
    breakdownOf(hours, job),
  );
  return {
    text: body,
    isDraft: false,
    headline,
    files: touchedFiles(hours.areas.flatMap(({ files }) => files)),
    findings: [...(advice ? [warning("too-large", advice)] : []), ...closedTicketWarnings(job)],
    changes: [
      estimateChange(ticket, rounded.value, `${name}: ${words.hours(padded)}`, phrases),
      {
        kind: "comment",
        id: "comment",
        needs: "estimate",
        purpose: "report",
        body: paragraphs(`${COMMENT_LEAD} ${words.lead}`, body),
      },
    ],
    summary: [],
    report: {
      estimate: rounded.value,
      adviseSplit: points > LARGE,
      areas: areas.map((area) => ({ ...area, rounded: area.rounded.value })),
    },
  };
}

/** Estimates from the size tier of the saved plan or, without a plan, of the files that the search found. */
async function proposalFromTier(job: JobContext): Promise<Proposal> {
  const { ticket, phrases } = job;
  const words = phrases.shaping.estimate;
  const plan = await listedPlan(savedPlanOf(ticket)?.plan ?? (await offlineDraft(job)), job.repository);
  const [files, size] = [touchedFiles(plan.steps), sizeOf(plan)];
  const changes = metadataChanges({ plan, ticket, projects: [], phrases }).filter(
    ({ field }) => field === "estimate",
  );
  const headline = files.length > 0 ? `${explainSize(size, phrases)}.` : words.nothingMatched;
  return {
    text: paragraphs(`${headline} ${words.byTier}`, bullets(files.map(({ path }) => codeSpan(path)))),
    isDraft: true,
    headline,
    files,
    findings: closedTicketWarnings(job),
    changes,
    summary: [],
    report: {
      estimate: changes[0]?.to ?? null,
      adviseSplit: false,
      areas: [],
      tier: files.length > 0 ? size.tier : null,
    },
  };
}
