import {
  applyTemplate,
  bullets,
  numbered,
  paragraphs,
  printParts,
  prose,
} from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { storyPoints } from "../../core/metadata/points";
import type { Phrases } from "../../core/phrases";
import { printPlace } from "../../core/place";
import { savedPlanOf } from "../../core/plan/saved";
import { sentencesIn } from "../../core/sentences";
import type { JobContext } from "../../pipeline/job-context";
import type { Breakdown, Part, Step } from "./schema";

export const SECTIONS = ["Relevant Code", "Changes", "Blast Radius", "Risks"] as const;

/** The parent ticket's story points, the reason for them, and any advice for work of that size. */
export function sizingOf({ steps = [], isUncertain }: Breakdown, { ticket, phrases }: JobContext) {
  const words = phrases.shaping.split;
  const { points, files, changesSchema } = storyPoints(
    { steps, schemaChange: savedPlanOf(ticket)?.plan.schemaChange },
    isUncertain,
  );
  const causes = [
    ...(changesSchema ? [phrases.reasons.schemaChange] : []),
    ...(isUncertain ? [words.uncertain] : []),
  ];
  const advice = [...(points >= 8 ? [words.humanReview] : []), ...(points >= 13 ? [words.splitScope] : [])];
  return { points, reason: words.points(points, files, causes), advice };
}

export function printTechnicalPlan(breakdown: Breakdown, job: JobContext): string {
  const { phrases, template } = job;
  const { relevantCode, steps = [], blastRadius, risks, openQuestions } = breakdown;
  const { reason, advice } = sizingOf(breakdown, job);
  const parts: Record<(typeof SECTIONS)[number], string> = {
    "Relevant Code": bullets(relevantCode.map(printPlace)) || phrases.noNotes,
    Changes: numbered(steps.map((step) => `${headOf(step, phrases)}: ${gistOfStep(step.detail)}`)),
    "Blast Radius": bullets(blastRadius) || phrases.noNotes,
    Risks: bullets(risks) || phrases.noNotes,
  };
  const open = openQuestions.length > 0 && { "Open Questions": bullets(openQuestions) };
  return paragraphs(
    [`${reason}.`, ...advice].join(" "),
    printParts(applyTemplate({ ...parts, ...open }, template, breakdown.sections)),
  );
}

export function printPart(
  part: Part,
  { steps = [], subTickets, relevantCode }: Breakdown,
  { ticket, phrases }: JobContext,
): string {
  const words = phrases.shaping.split;
  const own = stepsOf(part, steps);
  const after = part.after
    .flatMap((number) => subTickets[number - 1] ?? [])
    .map(({ title }) => `“${escapeText(title)}”`);
  const references = relevantCode
    .filter(({ path }) => own.some((step) => step.path === path))
    .map(printPlace);
  return printParts({
    Objective: paragraphs(prose(part.objective), after.length > 0 && words.after(after.join(", "))),
    Files: bullets(
      own.map((step) => `${headOf(step, phrases)}: ${step.detail.replace(/^(?=[-*] |\d+\. |```)/, "\n\n")}`),
    ),
    "Notes from the Code":
      bullets([
        ...part.notes,
        ...(part.command ? [`${phrases.labels.test}: ${codeSpan(part.command)}`] : []),
      ]) || phrases.noNotes,
    "Why This Cut": prose(part.why),
    References: bullets([words.partOf(escapeText(ticket.identifier)), ...references]),
    Assumptions: bullets(part.assumptions) || phrases.noNotes,
  });
}

export function stepsOf(part: Part, steps: Step[]): Step[] {
  return steps.filter((_, index) => part.steps.includes(index + 1));
}

function gistOfStep(detail: string): string {
  const [firstLine = ""] = detail
    .trim()
    .replace(/^[-*] /, "")
    .split("\n");
  return sentencesIn(firstLine)[0]?.replace(/:$/, ".") ?? "";
}

function headOf({ path, change, to, also = [] }: Step, { labels }: Phrases): string {
  const others = also.length > 0 ? ` (${labels.also}: ${also.map(codeSpan).join(", ")})` : "";
  return `${labels[change]} ${codeSpan(path)}${to ? ` → ${codeSpan(to)}` : ""}${others}`;
}
