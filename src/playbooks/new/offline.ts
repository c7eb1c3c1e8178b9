import { escapeText } from "../../core/markdown/syntax";
import type { Question } from "../../core/questions";
import { describeReason } from "../../explore/ranking/reasons";
import { likelyFiles } from "../../explore/scope";
import type { JobContext } from "../../pipeline/job-context";
import { offlineQuestions } from "../plan/offline";
import { requestText } from "../shared/shaping";
import type { Requirements } from "./requirements";

export function requestQuestions(job: JobContext): Question[] {
  const { doneHeader, doneQuestion, asStated, undecided } = job.phrases.shaping.request;
  const options = [{ ...asStated, suggested: true }, undecided];
  return [
    ...(namedFiles(job).length > 0 ? [] : offlineQuestions(job)),
    { header: doneHeader, question: doneQuestion, multiSelect: false, options },
  ];
}

/** Builds the ticket without a model, from the requester's words and answers and the matching files. */
export function offlineRequirements(job: JobContext): Promise<Requirements> {
  const { ticket, evidence, decisions, required, phrases } = job;
  const { doneHeader, undecided, whenDone } = phrases.shaping.request;
  const done = decisions.find(({ question }) => question.header === doneHeader);
  const chosen = evidence.ranking.filter(({ path }) => required.includes(path));
  const files =
    [[...namedFiles(job), ...chosen], likelyFiles(evidence.ranking)].find(({ length }) => length > 0) ?? [];
  const elsewhere = decisions
    .flatMap((decision) => (decision === done ? [] : decision.freeText))
    .filter((text) => !required.includes(text));
  return Promise.resolve({
    isOwnWords: true,
    restatement: ticket.title,
    title: ticket.title,
    context: [requestText(job), ...elsewhere.map(escapeText)].join("\n\n"),
    references: [...new Set(files)].slice(0, 5).map(({ path, definitions, reasons }) => ({
      path,
      symbol: definitions[0]?.name,
      why: reasons.map((reason) => describeReason(reason, phrases)).join("; ") || phrases.found.pinned,
    })),
    criteria: (done?.freeText ?? []).map((text) => ({ text: escapeText(text), source: text })),
    openQuestions: done?.picked.some(({ label }) => label === undecided.label) ? [whenDone] : [],
    goal: "",
    reasoning: "",
    inScope: [],
    outOfScope: [],
    constraints: [],
    assumptions: [],
    duplicates: [],
  });
}

function namedFiles({ evidence }: JobContext) {
  return evidence.ranking.filter(({ reasons }) => reasons.some(({ kind }) => kind === "named"));
}
