// The comment that is posted with a plan. It is also how a later run, on any machine, learns what was decided.

import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../markdown/parse";
import { codeSpan, escapeText, unitsOf } from "../markdown/syntax";
import { explainSize, sizeOf } from "../metadata/tier";
import { ALL_PHRASES, type Phrases } from "../phrases";
import { answerText, type Decision } from "../questions";
import { COMMENT_LEAD, type Ticket } from "../ticket";
import { KINDS, type Plan } from "./schema";

export interface PlanRecord extends Partial<Pick<Plan, "kind" | "schemaChange" | "newModule">> {
  decisions: Decision[];
}

interface Recording {
  plan: Plan;
  author: string;
  analysed: string[];
  decisions: Decision[];
  isEdited: boolean;
  /** How many problems the checks found. */
  problems: number;
  seal: string;
}

const ARROW = " → ";

export function printRecord(recording: Recording, phrases: Phrases): string {
  const { plan, author, analysed, decisions, isEdited, problems, seal } = recording;
  const { comment } = phrases;
  const lines = [
    `${phrases.kinds[plan.kind]}. ${explainSize(sizeOf(plan), phrases)}`,
    ...(analysed.length > 0 ? [comment.analysed(analysed.slice(0, 10).map(codeSpan).join(", "))] : []),
    ...(isEdited ? [comment.edited] : []),
    ...decisions.map((decision) => {
      const outcome = `${decision.question.question}${ARROW}${answerText(decision)}`.replace(/\s+/g, " ");
      return `${decision.assumed ? comment.assumed : comment.decided}: ${escapeText(outcome)}`;
    }),
  ];
  const written =
    problems > 0 ? comment.flawed(codeSpan(author), problems) : comment.planned(codeSpan(author));
  return [
    `${COMMENT_LEAD} ${plan.isDraft ? comment.drafted : written}`,
    lines.map((line) => `- ${line}`).join("\n"),
    `${comment.seal} ${codeSpan(seal)}`,
  ].join("\n\n");
}

/** What the latest record says. The options that were offered are not kept, so each answer is free text. */
export function recordOf({ comments }: Pick<Ticket, "comments">): PlanRecord {
  const body = comments.findLast((comment) => isRecord(comment.body))?.body ?? "";
  const [, size = "", ...lines] = unitsOf(parseMarkdown(body).children).map((unit) => toString(unit));
  const says = (phrase: (phrases: Phrases) => string) =>
    ALL_PHRASES.some((phrases) => size.includes(phrase(phrases)));
  return {
    kind: KINDS.find((kind) => says(({ kinds }) => `${kinds[kind]}. `)),
    schemaChange: size ? says(({ reasons }) => reasons.schemaChange) : undefined,
    newModule: says(({ reasons }) => reasons.newModule),
    decisions: lines.flatMap(decisionIn),
  };
}

function isRecord(body: string): boolean {
  const leads = ALL_PHRASES.flatMap(({ comment }) => [
    comment.drafted,
    comment.planned("\0").split("\0")[0] ?? "",
  ]);
  return leads.some((lead) => body.startsWith(`${COMMENT_LEAD} ${lead}`));
}

function decisionIn(line: string): Decision[] {
  const [, word, question, answer] = new RegExp(`^(.+?): (.+?[?？]|.+?)${ARROW}(.+)$`).exec(line) ?? [];
  const wording = ALL_PHRASES.find(({ comment }) => word === comment.decided || word === comment.assumed);
  if (!wording || !question || !answer) return [];
  return [
    {
      question: { header: question, question, multiSelect: true, options: [] },
      picked: [],
      freeText: answer.split("; "),
      assumed: word === wording.comment.assumed,
    },
  ];
}
