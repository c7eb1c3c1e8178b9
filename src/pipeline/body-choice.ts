import { Failure } from "../core/failure";
import type { Phrases } from "../core/phrases";
import { decide, type Answers, type Question } from "../core/questions";

const CHOICES = ["append", "overwrite", "stop"] as const;

export function bodyQuestion({ existing }: Phrases): Question {
  const options = CHOICES.map((choice) => ({ ...existing[choice], suggested: choice === "append" }));
  return { header: "Existing", question: existing.question, multiSelect: false, options };
}

/** Takes an option's label, or its English name whatever the language. */
export function bodyChoiceIn(answers: Answers, phrases: Phrases): (typeof CHOICES)[number] {
  const { picked, freeText } = decide(bodyQuestion(phrases), answers);
  const given = picked[0]?.label ?? freeText[0]?.trim().toLowerCase();
  const choice = CHOICES.find(
    (candidate) => given === candidate || given === phrases.existing[candidate].label,
  );
  if (!choice) {
    throw new Failure(
      "usage",
      `The answer to "Existing" must be append, overwrite or stop, not "${given ?? ""}".`,
    );
  }
  return choice;
}
