import { t } from "@vscode/l10n";
import * as z from "zod";
import { outlineSchemas } from "../../authoring/parts";
import { safeNameFor } from "../../core/branch";
import { checkCoverage, checkDistinct, checkDocument, checkOrder } from "../../core/checks/document";
import { checkStepFiles, withAdded, withPathsResolved } from "../../core/checks/files";
import { findingsAmong, problem, warning, type Checked, type Finding } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { isProse } from "../../core/file-roles";
import { waitsFor, wavesOf } from "../../core/graph";
import { bullets, paragraphs, printParts, prose } from "../../core/markdown/document";
import { isInsideRepository, isUnder } from "../../core/paths";
import { fileStepSchema } from "../../core/plan/schema";
import { touchedFiles } from "../../core/plan/touched-files";
import { line, text, title } from "../../core/schemas";
import type { JobContext } from "../../pipeline/job-context";
import { folderFor } from "../../store/settings";

const FILES = { few: 3, most: 25 };
const MAX_TASK_LINES = 400;

const outlineSchema = z.object({
  name: line.max(60).describe("The milestone's name, in two to five words."),
  summary: text.describe("What is true once it is done, and why that matters."),
  brief: z
    .array(z.object({ heading: line, text }))
    .min(1)
    .max(12)
    .describe(
      "The brief's sections. Each describes something that is to be built, with its decisions and their reasons.",
    ),
  outOfScope: z.array(text).min(1),
  assumptions: z.array(text),
  slices: z
    .array(
      z.object({
        title,
        goal: text,
        after: z.array(z.int()).describe("The earlier slices that must be merged first, counted from 1."),
      }),
    )
    .min(1)
    .max(20),
  lasting: z
    .array(line)
    .min(1)
    .max(5)
    .describe("The lasting specs, old or new, that must describe this work once it is done. Markdown files."),
});

export const sliceSchema = z.object({
  tasks: z
    .array(
      z.object({
        title: line,
        goal: text,
        section: z.int().describe("The section of the brief that it builds, counted from 1."),
        files: z.array(fileStepSchema.pick({ path: true, change: true })).min(1),
        verification: text.describe("The test or command that shows it done, and what that shows."),
        lines: z.int().positive().describe("About how many lines it writes or changes, tests included."),
      }),
    )
    .min(1),
});

export const milestoneSchemas = outlineSchemas(outlineSchema, sliceSchema);

export type Milestone = z.infer<typeof milestoneSchemas.stored>;
export type Task = z.infer<typeof sliceSchema>["tasks"][number];

export function tasksIn({ parts }: Milestone, { title: name }: Milestone["slices"][number]): Task[] {
  return (Object.hasOwn(parts, name) ? parts[name]?.tasks : undefined) ?? [];
}

export function slugOf(name: string): string {
  return safeNameFor("", name, "work");
}

export async function checkMilestone(written: Milestone, job: JobContext): Promise<Checked<Milestone>> {
  const { repository, team } = job;
  const touched = Object.values(written.parts).flatMap(({ tasks }) => tasks.flatMap(({ files }) => files));
  const known = withAdded(repository.files, touched);
  const resolved = ({ tasks }: z.infer<typeof sliceSchema>) => ({
    tasks: tasks.map((task) => ({ ...task, files: withPathsResolved(task.files, known) })),
  });
  const milestone = {
    ...written,
    parts: Object.fromEntries(Object.entries(written.parts).map(([name, part]) => [name, resolved(part)])),
  };
  const { slices, brief, lasting } = milestone;
  const tasksBySlice = slices.map((slice) => tasksIn(milestone, slice));
  const hasAllSlices = tasksBySlice.every(({ length }) => length > 0);
  const specs = folderFor("spec", team);
  const isLasting = (path: string) =>
    isInsideRepository(path) &&
    (repository.has(path) ? isProse(path) : isUnder(specs, path) && path.endsWith(".md"));
  const words = paragraphs(
    printParts({
      Summary: prose(milestone.summary),
      "Out of Scope": bullets(milestone.outOfScope),
      ...Object.fromEntries(brief.map((section) => [section.heading, prose(section.text)])),
    }),
    ...slices.map(({ title: name, goal }, index) =>
      printParts({
        [name]: bullets([
          goal,
          ...(tasksBySlice[index] ?? []).flatMap((task) => [task.goal, task.verification]),
        ]),
      }),
    ),
  );
  const findings = [
    ...checkDistinct(
      t`slices`,
      slices.map((slice) => slugOf(slice.title)),
    ),
    ...checkDistinct(
      t`sections`,
      brief.map(({ heading }) => heading),
    ),
    ...checkOrder(t`Slice`, slices),
    ...slices
      .filter((slice) => /^(close|wrap-?up|마무리)(-out)?$/.test(slugOf(slice.title)))
      .map(() =>
        problem("close-out", t`Code writes the close-out, always last. Leave it out of the slices.`),
      ),
    ...lasting
      .filter((path) => !isLasting(path))
      .map((path) =>
        problem(
          "close-out",
          t`\`${path}\` cannot be a lasting spec. Name a page that exists, or a new one under \`${specs}/\`.`,
          path,
        ),
      ),
    // These checks wait for every slice, since a task may use a file that an unwritten slice adds.
    ...(hasAllSlices
      ? [
          ...(await checkDocument(words, repository, [...withAdded(lasting, touched)])),
          ...(await checkAllSlices(milestone, tasksBySlice, job)),
        ]
      : []),
  ];
  return { result: milestone, findings };
}

async function checkAllSlices(
  { slices, brief }: Milestone,
  tasksBySlice: Task[][],
  { repository }: JobContext,
): Promise<Finding[]> {
  const files = tasksBySlice.map((tasks) => touchedFiles(tasks.flatMap((task) => task.files)));
  const checkSlice = (own: (typeof files)[number], index: number) => {
    const makers = unique(
      own.map(({ path }) =>
        files.findIndex((other) => other.some((file) => file.path === path && file.change === "add")),
      ),
    ).filter((maker) => maker >= 0 && maker < index);
    return [
      own.length > FILES.most &&
        problem(
          "slice-size",
          t`Slice ${index + 1} changes ${own.length} files, too many for one pull request. Cut it to about 20.`,
        ),
      own.length < FILES.few &&
        slices.length > 1 &&
        warning(
          "slice-size",
          t`Slice ${index + 1} changes fewer than ${FILES.few} files, so it could join another.`,
        ),
      ...(tasksBySlice[index] ?? []).map(
        ({ title: name, lines }) =>
          lines > MAX_TASK_LINES &&
          problem("task-size", t`"${name}" is ${lines} lines of work. Cut it into tasks of about 200.`),
      ),
      ...makers.map(
        (maker) =>
          !waitsFor(slices, index + 1, maker + 1) &&
          problem(
            "dependency-order",
            t`Slice ${index + 1} changes a file that slice ${maker + 1} adds, so it must come after it.`,
          ),
      ),
    ];
  };
  const clashes = wavesOf(slices.map(({ after }) => ({ after: after.map((number) => number - 1) }))).flatMap(
    (wave) => {
      const paths = wave.flatMap((index) => (files[index] ?? []).map(({ path }) => path));
      return unique(paths.filter((path, position) => paths.indexOf(path) < position));
    },
  );
  return [
    ...(await checkStepFiles(
      tasksBySlice.flat().flatMap((task) => task.files),
      repository,
      t`File`,
    )),
    ...checkCoverage(
      t`section`,
      brief.length,
      tasksBySlice.flat().map(({ section }) => section),
      t`task`,
    ),
    ...findingsAmong(files.flatMap(checkSlice)),
    ...clashes.map((path) =>
      warning("overlap", t`Slices that can run at the same time both change \`${path}\`.`, path),
    ),
  ];
}
