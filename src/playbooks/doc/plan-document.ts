import { t } from "@vscode/l10n";
import * as z from "zod";
import { outlineSchemas } from "../../authoring/parts";
import {
  checkCoverage,
  checkDistinct,
  checkDocument,
  checkOrder,
  checkPlaces,
  checkTestable,
} from "../../core/checks/document";
import { checkRequired, checkStepFiles, withPathsResolved } from "../../core/checks/files";
import { findingsAmong, problem, warning, type Checked, type Finding } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { waitsFor } from "../../core/graph";
import { extraSectionsSchema } from "../../core/markdown/document";
import { placeSchema } from "../../core/place";
import { planSchema, fileStepSchema } from "../../core/plan/schema";
import { line, text, title } from "../../core/schemas";
import { checkTasks, simulateTasks } from "../../core/tasks/check";
import { taskSchema, type Task } from "../../core/tasks/schema";
import { listOf } from "../../core/words";
import { codeFactsOf } from "../../explore/code-facts";
import type { JobContext } from "../../pipeline/job-context";
import { appearsInUserText } from "../shared/shaping";
import type { DocOptions } from "./options";
import type { DocState } from "./web-search";

const MAX_SERVICES = 3;

const after = z.array(z.int()).describe("The earlier ones that it needs, counted from 1.");

const outlineSchema = z.object({
  kind: planSchema.shape.kind,
  title,
  goal: text.describe("One or two sentences."),
  approach: text.describe("How it works today and how it will, in a paragraph or two."),
  stack: z
    .array(line)
    .min(1)
    .describe("The languages and libraries that the tasks use, with any versions that the manifests give."),
  requirements: z
    .array(text)
    .min(1)
    .describe("Each one testable behaviour. Code numbers them R1, R2 and so on."),
  priorArt: z.array(placeSchema).max(6).describe("Code to imitate or build on."),
  sources: z
    .array(z.object({ title: line, url: z.url({ protocol: /^https?$/ }) }))
    .optional()
    .describe("Pages that people gave, or that your search found."),
  assumptions: z.array(text),
  alternatives: z.array(text).optional().describe("For full detail: what was turned down, and why."),
  risks: z.array(text).optional().describe("For full detail: what could go wrong, and how to roll it back."),
  services: z.array(line).describe("The separately deployed services or published packages that change."),
  subsystems: z.array(line).describe("Only if the work falls into parts that share nothing: their names."),
  files: z
    .array(fileStepSchema.pick({ path: true, change: true, creates: true }).extend({ why: line }))
    .min(1),
  phases: z
    .array(
      z.object({
        name: line,
        after,
        readiness: z.array(text).min(1).describe("What must be true before it ships."),
      }),
    )
    .optional(),
  tasks: z
    .array(taskSchema.pick({ title: true, goals: true }).extend({ after, phase: z.int().optional() }))
    .min(1)
    .max(60),
  deferred: z
    .array(z.object({ title, description: text }))
    .max(5)
    .describe("Work that the ticket implies and this plan leaves out."),
  sections: extraSectionsSchema,
});

export const stepsSchema = taskSchema.omit({ title: true, goals: true });
export const docSchemas = outlineSchemas(outlineSchema, stepsSchema);

export type PlanDocument = z.infer<typeof docSchemas.stored>;

/** The tasks with their steps, up to the first task whose steps are not written yet. */
export function tasksOf({ tasks, parts }: PlanDocument): Task[] {
  const written: Task[] = [];
  for (const task of tasks) {
    const steps = Object.hasOwn(parts, task.title) && parts[task.title];
    if (!steps) break;
    written.push({ ...task, ...steps });
  }
  return written;
}

export async function checkPlanDocument(
  written: PlanDocument,
  prose: (doc: PlanDocument) => string,
  options: DocOptions,
  job: JobContext,
): Promise<Checked<PlanDocument>> {
  const { repository, required } = job;
  const files = withPathsResolved(written.files, repository.files);
  const paths = files.map(({ path }) => path);
  const resolved = (steps: z.infer<typeof stepsSchema>) => ({
    ...steps,
    tests: withPathsResolved(steps.tests, paths),
    edits: withPathsResolved(steps.edits, paths),
  });
  const parts = Object.fromEntries(
    Object.entries(written.parts).map(([name, steps]) => [name, resolved(steps)]),
  );
  const doc = { ...written, files, parts, priorArt: withPathsResolved(written.priorArt, repository.files) };
  const tasks = tasksOf(doc);
  const brief = { noun: t`requirement`, count: doc.requirements.length, files };
  const findings = [
    ...(await checkStepFiles(files, repository, t`File`)),
    ...(await checkPlaces(doc.priorArt, repository)),
    ...(await checkDocument(prose(doc), repository, paths)),
    ...checkRequired(required, paths),
    ...checkOutline(doc, options, job),
    ...checkPhases(doc, options),
    ...(tasks.length === doc.tasks.length
      ? await checkTasks(tasks, brief, codeFactsOf(repository))
      : [
          ...checkCoverage(
            brief.noun,
            brief.count,
            doc.tasks.flatMap(({ goals }) => goals),
            t`task`,
          ),
          ...(await simulateTasks(tasks, brief, codeFactsOf(repository))).findings,
        ]),
  ];
  return { result: doc, findings };
}

function checkOutline(
  doc: PlanDocument,
  { detail }: DocOptions,
  job: JobContext<unknown, DocState>,
): Finding[] {
  const [services, subsystems] = [unique(doc.services), unique(doc.subsystems)];
  const faults = [
    detail === "full" &&
      !(doc.alternatives?.length && doc.risks?.length) &&
      problem("empty-section", t`Full detail needs \`alternatives\` and \`risks\`.`),
    subsystems.length > 1 &&
      warning(
        "split",
        t`${listOf(subsystems)} are independent. Give each a plan of its own, or split the ticket.`,
      ),
    services.length > MAX_SERVICES &&
      warning("split", t`It changes ${services.length} services. Split the ticket.`),
    ...(doc.sources ?? []).map(
      ({ url }) =>
        !job.state.mayBrowse &&
        !appearsInUserText(url, job) &&
        problem("invented-link", t`Nobody gave the link ${url}. Leave it out.`),
    ),
  ];
  return [
    ...findingsAmong(faults),
    ...checkDistinct(
      t`files`,
      doc.files.map(({ path }) => path),
    ),
    ...checkDistinct(
      t`tasks`,
      doc.tasks.map((task) => task.title),
    ),
    ...checkOrder(t`Task`, doc.tasks),
    ...doc.requirements.flatMap((requirement, index) =>
      checkTestable({ place: t`Requirement ${index + 1}`, text: requirement }),
    ),
  ];
}

/** A phase can ship alone only if it comes after each phase whose tasks it needs. */
function checkPhases({ phases = [], tasks }: PlanDocument, { phased }: DocOptions): Finding[] {
  if (!phased) {
    return phases.length > 0 ? [problem("phases", t`No phases were asked for. Leave them out.`)] : [];
  }
  if (phases.length === 0) return [problem("phases", t`Phases were asked for.`)];
  const numbers = tasks.map(({ phase = 0 }) => phase);
  return [
    ...checkOrder(t`Phase`, phases),
    ...checkDistinct(
      t`phases`,
      phases.map(({ name }) => name),
    ),
    ...checkCoverage(t`phase`, phases.length, numbers, t`task`),
    ...(numbers.some((phase, index) => phase < (numbers[index - 1] ?? 0))
      ? [problem("phase-order", t`List the tasks phase by phase, in order.`)]
      : []),
    ...tasks.flatMap(({ phase = 0, after: earlier }, index) =>
      earlier
        .filter((other) => !waitsFor(phases, phase, numbers[other - 1] ?? phase))
        .map((other) =>
          problem(
            "phase-order",
            t`Task ${index + 1} needs task ${other}, so phase ${phase} must come after phase ${numbers[other - 1] ?? 0}. What others depend on ships first.`,
          ),
        ),
    ),
  ];
}
