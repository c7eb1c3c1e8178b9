import { t } from "@vscode/l10n";
import prompt from "../../../prompts/refine.md";
import { modelRequired } from "../../authoring/author";
import { asData } from "../../authoring/tags";
import { dependingOn, updateOf } from "../../core/changes";
import { itemsIn, wordsOfItem, type ListSection } from "../../core/markdown/splice";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { blockersIn, LISTS, openQuestionsIn } from "../shared/lists";
import { briefAfterHandOff } from "../shared/orchestra/brief";
import { handOffChanges, REQUIREMENTS, withSkillVersion } from "../shared/orchestra/stage";
import { closedTicketWarnings, noFacts, withGroundRules } from "../shared/shaping";
import { checkRefinement, refinedBody, refinementSchema, type Refinement } from "./refinement";

/** Tightens a ticket's criteria and adds its edge cases, leaving every other byte alone. */
export const refinePlaybook: ModelPlaybook<Refinement, null> = {
  name: "refine",
  searches: true,
  questionRounds: 1,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_refinement",
    description: "Hands in the edits. Code checks them and sends back any problems.",
    schema: refinementSchema,
  },
  storedSchema: refinementSchema,
  study: noFacts,
  offline: modelRequired(t`Refining a ticket`),
  brief: briefAfterHandOff,
  instructions: ({ ticket }) => [
    listed("acceptance criteria", ticket.description, LISTS.criteria),
    listed("open questions", ticket.description, LISTS.questions),
  ],
  check: checkRefinement,
  isEditable: true,
  propose,
};

function listed(name: string, description: string, section: ListSection): string {
  const lines = itemsIn(description, section).map(
    (item, index) => `${index + 1}. ${item.checked ? "(ticked) " : ""}${wordsOfItem(item, description)}`,
  );
  return lines.length > 0
    ? `The ticket's ${name}, by number:\n${asData(lines.join("\n"))}`
    : `The ticket has no list of ${name}.`;
}

function propose(refinement: Refinement, job: JobContext, { editedText }: ResultOrigin): Proposal {
  const { ticket, phrases } = job;
  const { tightened, added, edgeCases } = refinement;
  const words = phrases.shaping.refine;
  const text = editedText ?? refinedBody(refinement, job);
  const to = text === ticket.description ? text : withSkillVersion(text, REQUIREMENTS, job);
  const headline = words.headline(tightened.length, added.length, edgeCases.length);
  const openQuestions = openQuestionsIn(to);
  const report = {
    delta: [headline],
    artifacts: [{ name: "requirements", text: to, summary: ticket.title }],
    blockers: blockersIn(to),
    focus: [],
  };
  return {
    text,
    before: ticket.description,
    isDraft: false,
    headline,
    files: [],
    findings: closedTicketWarnings(job),
    changes: [
      updateOf({ field: "description", from: ticket.description, to, reason: words.reason, choices: [] }),
      ...dependingOn("description", handOffChanges(REQUIREMENTS, report, job)),
    ],
    summary: [],
    report: { tightened: tightened.length, added: added.length, edgeCases: edgeCases.length, openQuestions },
  };
}
