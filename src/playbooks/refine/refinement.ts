import { t } from "@vscode/l10n";
import * as z from "zod";
import { checkTestable } from "../../core/checks/document";
import { checkCitedPaths } from "../../core/checks/cited-paths";
import { findingsAmong, problem, type Checked, type Finding } from "../../core/checks/finding";
import { checkProse } from "../../core/checks/prose";
import {
  itemsIn,
  withItemsAdded,
  withItemsRewritten,
  withoutEmptySection,
  wordsOfItem,
} from "../../core/markdown/splice";
import { compactTextOf, compactTextOfMarkdown } from "../../core/markdown/syntax";
import { line } from "../../core/schemas";
import type { JobContext } from "../../pipeline/job-context";
import { LISTS } from "../shared/lists";
import { endOfRequirements } from "../shared/shaping";

export const refinementSchema = z.object({
  tightened: z.array(z.object({ criterion: z.int().describe("Its number in the task."), text: line })),
  added: z.array(line).describe("Criteria for what the ticket asks and no criterion covers."),
  edgeCases: z
    .array(
      z.object({
        when: line.describe('The situation, without "when".'),
        then: line.describe('The outcome, without "then".'),
      }),
    )
    .max(8),
  settled: z.array(z.int()).describe("The numbers of the ticket's open questions that now have an answer."),
  openQuestions: z.array(line).describe("New ones that must be settled before the work can be planned."),
});

export type Refinement = z.infer<typeof refinementSchema>;

export function refinedBody(
  { tightened, added, settled, openQuestions, ...refinement }: Refinement,
  job: JobContext,
): string {
  const edits = [
    (body: string) =>
      withItemsRewritten(
        body,
        LISTS.criteria,
        (_, index) => tightened.find(({ criterion }) => criterion === index + 1)?.text,
      ),
    (body: string) =>
      withItemsRewritten(body, LISTS.questions, (item, index) => {
        if (!settled.includes(index + 1)) return undefined;
        // Content nested under a question is someone's answer, so strike the question out to keep it.
        return item.children.length > 1 ? `~~${wordsOfItem(item, body)}~~` : null;
      }),
    (body: string) => withItemsAdded(body, LISTS.criteria, added, endOfRequirements, "."),
    (body: string) => withItemsAdded(body, LISTS.edgeCases, edgeCasesOf(refinement, job), endOfRequirements),
    (body: string) => withItemsAdded(body, LISTS.questions, openQuestions, endOfRequirements),
    (body: string) => (settled.length > 0 ? withoutEmptySection(body, LISTS.questions) : body),
  ];
  return edits.reduce((body, edit) => edit(body), job.ticket.description);
}

export function edgeCasesOf({ edgeCases }: Pick<Refinement, "edgeCases">, { phrases }: JobContext): string[] {
  return edgeCases.map(({ when, then }) =>
    phrases.shaping.refine.edgeCase(
      when.replace(/^when |[,.]$/gi, ""),
      then.replace(/^then /i, "").replace(/(?<![.!?。])$/, "."),
    ),
  );
}

/** Checks only the new text, since people wrote the rest of the description. */
export async function checkRefinement(
  result: Refinement,
  job: JobContext,
  editedText?: string,
): Promise<Checked<Refinement>> {
  const { ticket, repository } = job;
  const criteria = [
    ...result.tightened.map(({ criterion, text }) => ({ place: t`Criterion ${criterion}`, text })),
    ...result.added.map((text, index) => ({ place: t`Added criterion ${index + 1}`, text })),
    ...edgeCasesOf(result, job).map((text, index) => ({ place: t`Edge case ${index + 1}`, text })),
  ];
  const passages = editedText === undefined ? criteria : linesAdded(editedText, ticket.description);
  const findings = editedText === undefined ? checkNumbers(result, ticket.description) : [];
  for (const passage of passages) {
    findings.push(
      ...checkProse(passage),
      ...checkTestable(passage),
      ...(await checkCitedPaths(passage, repository.files, repository)),
    );
  }
  return { result, findings };
}

function linesAdded(text: string, description: string) {
  const earlier = new Set(description.split("\n"));
  return text
    .split("\n")
    .flatMap((added, index) => (earlier.has(added) ? [] : [{ place: t`Line ${index + 1}`, text: added }]));
}

function checkNumbers({ tightened, added, settled }: Refinement, description: string): Finding[] {
  const [criteria, questions] = [itemsIn(description, LISTS.criteria), itemsIn(description, LISTS.questions)];
  const faults = [
    ...tightened.map(({ criterion }, index) => {
      const item = criteria[criterion - 1];
      if (!item) {
        return problem(
          "unknown-number",
          t`There is no criterion ${criterion}. The ticket has ${criteria.length}.`,
        );
      }
      if (item.checked) {
        return problem("ticked-criterion", t`Criterion ${criterion} is ticked, so its words must stay.`);
      }
      return (
        tightened.findIndex((other) => other.criterion === criterion) < index &&
        problem("repeated", t`Criterion ${criterion} is tightened twice.`)
      );
    }),
    ...added.map(
      (text) =>
        criteria.some((item) => compactTextOf(item) === compactTextOfMarkdown(text)) &&
        problem("repeated", t`The ticket already says "${text}".`),
    ),
    ...settled.map(
      (number) =>
        !questions[number - 1] && problem("unknown-number", t`There is no open question ${number}.`),
    ),
    criteria.length + added.length === 0 &&
      problem("empty-section", t`The ticket has no acceptance criteria, so add some.`),
  ];
  return findingsAmong(faults);
}
