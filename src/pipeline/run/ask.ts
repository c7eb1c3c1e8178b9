import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import { decide, type Answers, type Question } from "../../core/questions";
import type { Ticket } from "../../core/ticket";
import { listOf } from "../../core/words";
import { isMidSave } from "../draft/resume";
import type { TicketContext } from "../job-context";
import type { OpeningQuestion } from "../playbook";
import type { RunContext } from "./context";

/** Shows the author's questions, if they wait for answers. Returns whether they do. */
export function ask(run: RunContext): boolean {
  const { interview } = run.draft.value;
  if (!interview || interview.isSubmitted) return false;
  const { questions, answers, understanding = null } = interview;
  run.show({ stage: "ask", understanding, questions, answers });
  return true;
}

/** Shows the playbook's own question, which comes before any search or model. Returns whether it has one. */
export function askOpeningQuestion(run: RunContext, { ticket }: TicketContext): boolean {
  const opening = isMidSave(run.draft.value) ? undefined : openingQuestionOf(run, ticket);
  if (!opening) return false;
  run.show({
    stage: "existing",
    understanding: null,
    questions: [asQuestion(opening)],
    answers: {},
    review: null,
  });
  return true;
}

/** The outcome of the answer to the opening question. The answer may be an option's label or English name. */
export function outcomeOfOpening(run: RunContext, ticket: Ticket, answers: Answers): object | "stop" {
  const opening = openingQuestionOf(run, ticket);
  if (!opening) return {};
  const { picked, freeText } = decide(asQuestion(opening), answers);
  const given = picked[0]?.label ?? freeText[0]?.trim().toLowerCase();
  const chosen = Object.entries(opening.choices).find(
    ([name, { label }]) => given === name || given === label,
  );
  if (chosen) return chosen[1].outcome;
  const names = listOf(Object.keys(opening.choices), "disjunction");
  throw new Failure("usage", t`The answer to "${opening.header}" must be ${names}, not "${given ?? ""}".`);
}

function openingQuestionOf({ options, draft, phrases }: RunContext, ticket: Ticket) {
  const { jobState: state = {} } = draft.value;
  return options.playbook.openingQuestion?.({ ticket, state, phrases }, options.author);
}

function asQuestion({ header, question, choices }: OpeningQuestion<object>): Question {
  const options = Object.values(choices).map(({ label, description }, index) => ({
    label,
    description,
    suggested: index === 0,
  }));
  return { header, question, multiSelect: false, options };
}
