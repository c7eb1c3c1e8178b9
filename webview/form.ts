import { decide, type Answers, type Question } from "../src/core/questions";

/** One card of the form. Text typed under "Other" stays there even while an option is picked instead. */
export interface Card {
  labels: string[];
  other: string;
  isOtherPicked: boolean;
}

export function cardFor(question: Question, answers: Answers): Card {
  const { picked, freeText, assumed } = decide(question, answers);
  return {
    labels: assumed ? [] : picked.map(({ label }) => label),
    other: freeText.join("; "),
    isOtherPicked: freeText.length > 0,
  };
}

export function answerOn({ labels, other, isOtherPicked }: Card): string[] {
  return [...labels, ...(isOtherPicked && other.trim() ? [other.trim()] : [])];
}

export function withOption(card: Card, label: string, { multiSelect }: Question): Card {
  if (!multiSelect) return { ...card, labels: [label], isOtherPicked: false };
  return {
    ...card,
    labels: card.labels.includes(label)
      ? card.labels.filter((other) => other !== label)
      : [...card.labels, label],
  };
}

export function withOther(
  card: Card,
  other: string,
  isOtherPicked: boolean,
  { multiSelect }: Question,
): Card {
  return { labels: isOtherPicked && !multiSelect ? [] : card.labels, other, isOtherPicked };
}
