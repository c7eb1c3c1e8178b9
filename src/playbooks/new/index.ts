import { t } from "@vscode/l10n";
import prompt from "../../../prompts/new.md";
import { warning } from "../../core/checks/finding";
import { isOpen } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import type { ModelPlaybook, ResultOrigin } from "../../pipeline/playbook";
import type { Proposal } from "../../pipeline/proposal";
import { blockersIn, listedIn, LISTS, openQuestionsIn } from "../shared/lists";
import { handOffChanges, REQUIREMENTS, withSkillVersion } from "../shared/orchestra/stage";
import { noFacts, templateInstructions, ticketCreation, withGroundRules } from "../shared/shaping";
import { offlineRequirements, requestQuestions } from "./offline";
import {
  checkRequirements,
  printRequirements,
  requirementsSchema,
  SECTIONS,
  storedRequirementsSchema,
  type Requirements,
} from "./requirements";

const MAX_LOOKALIKES = 3;

/** Turns a request into a ticket that says what is wanted, not how to build it. */
export const newPlaybook: ModelPlaybook<Requirements, null> = {
  name: "new",
  searches: true,
  questionRounds: 3,
  prompt: withGroundRules(prompt),
  submission: {
    name: "submit_ticket",
    description: "Hands in the ticket. Code checks it and sends back any problems.",
    schema: requirementsSchema,
  },
  storedSchema: storedRequirementsSchema,
  study: noFacts,
  offline: { questions: requestQuestions, write: offlineRequirements },
  instructions: (job) => templateInstructions(SECTIONS, job),
  check: checkRequirements,
  isEditable: true,
  propose,
};

function propose(requirements: Requirements, job: JobContext, { editedText }: ResultOrigin): Proposal {
  const { related, phrases } = job;
  const { restatement, isOwnWords = false } = requirements;
  const text = editedText ?? printRequirements(requirements, job);
  const creation = ticketCreation(withSkillVersion(text, REQUIREMENTS, job), phrases.shaping.request.reason);
  const lookalikes = isOwnWords ? related.filter(isOpen).slice(0, MAX_LOOKALIKES) : [];
  const criteria = editedText === undefined ? requirements.criteria : listedIn(editedText, LISTS.criteria);
  const openQuestions = editedText === undefined ? requirements.openQuestions : openQuestionsIn(editedText);
  const report = {
    delta: [`Filed the ticket. Acceptance criteria: ${criteria.length}.`],
    artifacts: [{ name: "requirements", text: creation.description, summary: restatement }],
    blockers: criteria.length > 0 ? blockersIn(text) : [phrases.shaping.request.whenDone],
    focus: requirements.references.map(({ path }) => path),
  };
  return {
    text,
    isDraft: isOwnWords,
    headline: isOwnWords ? undefined : restatement,
    files: [],
    findings: lookalikes.map(({ identifier, title }) =>
      warning("duplicate", t`This may duplicate ${identifier}, "${title}".`),
    ),
    changes: [creation, ...handOffChanges(REQUIREMENTS, report, job)],
    summary: [],
    report: {
      title: creation.title,
      duplicates: isOwnWords
        ? lookalikes.map(({ identifier }) => identifier)
        : requirements.duplicates.map(({ id }) => id),
      openQuestions,
    },
  };
}
