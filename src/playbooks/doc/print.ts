import { branchNameFor, slugFor, typeOf } from "../../core/branch";
import { mermaidOfOrder, type GraphNode } from "../../core/graph";
import {
  applyTemplate,
  bullets,
  checklist,
  codeBlock,
  paragraphs,
  printParts,
  prose,
  table,
  titled,
  type Parts,
} from "../../core/markdown/document";
import { codeSpan, escapeText } from "../../core/markdown/syntax";
import { printPlace } from "../../core/place";
import { pathsIn } from "../../core/tasks/check";
import { printTasks } from "../../core/tasks/print";
import { isPending } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { Critique } from "../../store/drafts";
import { sourceLine } from "../shared/documents";
import { tasksOf, type PlanDocument } from "./plan-document";

export const SECTIONS = [
  "Goal",
  "Approach",
  "Stack",
  "Spec",
  "Prior Art",
  "Assumptions",
  "Alternatives",
  "Risks",
  "File Map",
  "Phases",
  "Tasks",
  "Deferred",
  "Domain Review",
];

/** Prints only the document's prose, without the tasks' steps, as input for the prose checks. */
export function printOutline(doc: PlanDocument, job: JobContext): string {
  const readiness = doc.phases && {
    Phases: bullets(doc.phases.flatMap((phase) => phase.readiness)) || job.phrases.noNotes,
  };
  return printParts(
    applyTemplate(
      {
        ...outlineParts(doc, job),
        ...readiness,
        Tasks: bullets(doc.tasks.map(({ title }) => title)),
        "Domain Review": "…",
      },
      job.template,
      doc.sections,
    ),
  );
}

export function printPlanDocument(
  doc: PlanDocument,
  critique: Critique | undefined,
  job: JobContext,
): string {
  const { phrases, template } = job;
  const { Deferred, ...outline } = outlineParts(doc, job);
  const parts = {
    ...outline,
    ...(doc.phases?.length && { Phases: codeBlock(mermaidOfOrder(graphOf(doc, job)), "mermaid") }),
    Tasks: doc.phases?.length ? printPhases(doc, job) : printTasks(tasksOf(doc), 3, phrases, { letter: "R" }),
    ...(Deferred && { Deferred }),
    "Domain Review": printReview(critique, job),
  };
  return titled(
    doc.title,
    paragraphs(
      sourceLine(job) || `${phrases.summary.ticket}: ${phrases.documents.doc.blank}`,
      phrases.documents.doc.lead,
      printParts(applyTemplate(parts, template, doc.sections)),
    ),
  );
}

export function graphOf(doc: PlanDocument, job: JobContext): GraphNode[] {
  return (doc.phases ?? []).map(({ name, after }, index) => ({
    title: name,
    note: branchOf(doc, index, job),
    after: after.filter((number) => number >= 1 && number <= index).map((number) => number - 1),
  }));
}

function outlineParts(doc: PlanDocument, { phrases }: JobContext): Parts {
  const tasks = tasksOf(doc);
  const rows = doc.files.map(({ path, change, why }) => [
    codeSpan(path),
    phrases.labels[change],
    why,
    tasks.flatMap((task, index) => (pathsIn(task).includes(path) ? [index + 1] : [])).join(", "),
  ]);
  const links = (doc.sources ?? []).map(({ title, url }) => `[${escapeText(title)}](<${new URL(url).href}>)`);
  const parts = {
    Goal: prose(doc.goal),
    Approach: prose(doc.approach),
    Stack: bullets(doc.stack),
    Spec: bullets(doc.requirements.map((text, index) => `**R${index + 1}** ${text}`)),
    "Prior Art": bullets([...doc.priorArt.map(printPlace), ...links]) || phrases.noNotes,
    Assumptions: bullets(doc.assumptions),
    Alternatives: bullets(doc.alternatives ?? []),
    Risks: bullets(doc.risks ?? []),
    "File Map": table([phrases.documents.doc.columns, ...rows]),
    Deferred: bullets(doc.deferred.map(({ title, description }) => `${escapeText(title)}: ${description}`)),
  };
  return Object.fromEntries(Object.entries(parts).filter(([, body]) => body));
}

function printPhases(doc: PlanDocument, job: JobContext): string {
  const { phrases } = job;
  const tasks = tasksOf(doc);
  const sections = (doc.phases ?? []).map(({ name, after, readiness }, index) => {
    const first = doc.tasks.findIndex(({ phase }) => phase === index + 1);
    const own = tasks.filter((_, position) => doc.tasks[position]?.phase === index + 1);
    const facts = [
      `${phrases.documents.branch}: ${codeSpan(branchOf(doc, index, job))}`,
      ...(after.length > 0
        ? [`${phrases.documents.after}: ${after.map((number) => `Phase ${number}`).join(", ")}`]
        : []),
    ];
    const body = paragraphs(
      bullets(facts),
      printTasks(own, 4, phrases, { first: first + 1, letter: "R" }),
      printParts({ Readiness: checklist(readiness) }, 4),
    );
    return printParts({ [`Phase ${index + 1}: ${name}`]: body }, 3);
  });
  return paragraphs(...sections);
}

function branchOf({ kind, title, phases }: PlanDocument, index: number, { ticket }: JobContext): string {
  const phase = `${index + 1} ${phases?.[index]?.name ?? ""}`;
  return isPending(ticket)
    ? `${typeOf(kind)}/${slugFor(title, phase)}`
    : branchNameFor({ identifier: ticket.identifier, title: phase }, kind);
}

function printReview(critique: Critique | undefined, { phrases }: JobContext): string {
  const words = phrases.documents.doc;
  const rounds = critique ? [...(critique.earlier ?? []), critique.objections] : [];
  const verdict =
    critique?.objections.length === 0
      ? words.passed(critique.rounds, critique.aspects?.join(", ") ?? "")
      : words.notPassed;
  return paragraphs(
    prose(verdict),
    ...rounds.map(
      (objections, index) => objections.length > 0 && paragraphs(words.round(index + 1), bullets(objections)),
    ),
  );
}
