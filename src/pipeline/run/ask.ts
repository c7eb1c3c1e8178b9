// The question that code itself may put, before any search or model.

import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import type { Phrases } from "../../core/phrases";
import { decide, type Answers, type Question } from "../../core/questions";
import type { Ticket } from "../../core/ticket";
import { listOf } from "../../core/words";
import type { Draft } from "../../store/drafts";
import type { Author } from "../../authoring/author";
import type { Playbook } from "../playbook";

export interface Opening {
  question: Question;
  /** Takes an option's label, or its English name whatever the language. */
  settle(answers: Answers): Partial<Draft> | "stop";
}

type Choices = Record<
  string,
  [option: { label: string; description: string }, outcome: ReturnType<Opening["settle"]>]
>;

export function openingFor<Result>(
  ticket: Ticket,
  draft: Draft,
  playbook: Playbook<Result>,
  author: Author<Result>,
  { existing, documents: { search } }: Phrases,
): Opening | undefined {
  if (!draft.bodyMode && playbook.needsBodyChoice?.(ticket)) {
    return opening("Existing", existing.question, {
      append: [existing.append, { bodyMode: "append" }],
      overwrite: [existing.overwrite, { bodyMode: "overwrite" }],
      stop: [existing.stop, "stop"],
    });
  }
  if (draft.mayBrowse !== undefined || !author.canBrowse || !playbook.offersSearch?.(ticket)) {
    return undefined;
  }
  return opening("Web", search.question, {
    no: [search.no, { mayBrowse: false }],
    yes: [search.yes, { mayBrowse: true }],
  });
}

/** The first choice is the suggested one. */
function opening(header: string, text: string, choices: Choices): Opening {
  const options = Object.values(choices).map(([option], index) => ({ ...option, suggested: index === 0 }));
  const question = { header, question: text, multiSelect: false, options };
  return {
    question,
    settle(answers) {
      const { picked, freeText } = decide(question, answers);
      const given = picked[0]?.label ?? freeText[0]?.trim().toLowerCase();
      const chosen = Object.entries(choices).find(([name, [{ label }]]) => given === name || given === label);
      if (chosen) return chosen[1][1];
      const names = listOf(Object.keys(choices), "disjunction");
      throw new Failure("usage", t`The answer to "${header}" must be ${names}, not "${given ?? ""}".`);
    },
  };
}
