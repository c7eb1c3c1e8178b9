import { t } from "@vscode/l10n";
import { useEffect, useRef, useState, type KeyboardEvent } from "react";
import type { RunState } from "../src/app/view";
import type { Answers, Question } from "../src/core/questions";
import { Button, isSubmitKey } from "./controls";
import { answerOn, cardFor, withOption, withOther, type Card } from "./form";
import { act } from "./host";
import { CodeSpans } from "./Markdown";

/** The form owns its state and only reports it, so that no update from the host can disturb typing. */
export function Questions({
  state: { understanding, questions, answers, stage, activity },
}: {
  state: RunState;
}) {
  const [cards, setCards] = useState(() =>
    questions.map((question) => ({ question, card: cardFor(question, answers) })),
  );
  const form = useRef<HTMLElement>(null);
  const focusCard = (index: number) => form.current?.querySelectorAll("fieldset")[index]?.focus();
  useEffect(() => {
    if (document.hasFocus()) form.current?.querySelector("fieldset")?.focus({ preventScroll: true });
  }, []);

  const answersOn = (all: typeof cards): Answers =>
    Object.fromEntries(all.map(({ question, card }) => [question.header, answerOn(card)]));
  const isComplete = cards.every(({ card }) => answerOn(card).length > 0);
  const submit = () => {
    if (activity === null) act({ type: "answer", answers: answersOn(cards) });
  };
  const update = (index: number, card: Card) => {
    const next = cards.map((entry, other) => (other === index ? { ...entry, card } : entry));
    setCards(next);
    act({ type: "fillIn", answers: answersOn(next) });
  };

  return (
    <section ref={form} aria-label={t`Questions`}>
      {understanding && (
        <p className={understanding.includes("\n") ? "outline" : "headline"}>
          <CodeSpans text={understanding} />
        </p>
      )}
      {cards.map(({ question, card }, index) => (
        <QuestionCard
          key={question.header}
          question={question}
          card={card}
          allowsOther={stage === "ask"}
          onChange={(changed) => update(index, changed)}
          onPicked={() => focusCard(index + 1)}
          onEnter={() => (isComplete ? submit() : focusCard(index + 1))}
        />
      ))}
      <div className="actions">
        <Button primary disabled={!isComplete || activity !== null} onClick={submit}>
          {t`Continue`}
        </Button>
        {!isComplete && (
          <Button disabled={activity !== null} onClick={submit}>
            {cards.some(({ card }) => answerOn(card).length > 0)
              ? t`Use suggestions for the rest`
              : t`Use suggestions`}
          </Button>
        )}
      </div>
    </section>
  );
}

interface QuestionCardProps {
  question: Question;
  card: Card;
  allowsOther: boolean;
  onChange: (card: Card) => void;
  /** Called when a number key picks the answer to a single-choice question. */
  onPicked: () => void;
  onEnter: () => void;
}

function QuestionCard({ question, card, allowsOther, onChange, onPicked, onEnter }: QuestionCardProps) {
  const { header, options, multiSelect } = question;
  const otherField = useRef<HTMLInputElement>(null);
  const type = multiSelect ? "checkbox" : "radio";

  const onKeyDown = (event: KeyboardEvent): void => {
    if (isSubmitKey(event)) return onEnter();
    if (
      event.target === otherField.current ||
      event.ctrlKey ||
      event.metaKey ||
      event.altKey ||
      !/^[1-5]$/.test(event.key)
    ) {
      return;
    }
    event.preventDefault();
    const option = options[Number(event.key) - 1];
    if (option) onChange(withOption(card, option.label, question));
    if (option && !multiSelect) onPicked();
    if (Number(event.key) === options.length + 1) otherField.current?.focus();
  };

  return (
    <fieldset className="card" tabIndex={-1} onKeyDown={onKeyDown}>
      <legend>
        <span className="muted">
          {header}
          {multiSelect && t` · pick any`}
        </span>
        <span>
          <CodeSpans text={question.question} />
        </span>
      </legend>
      {options.map(({ label, description, suggested }, index) => (
        <label key={label} className="option">
          <input
            type={type}
            name={header}
            checked={card.labels.includes(label)}
            onChange={() => onChange(withOption(card, label, question))}
          />
          <span>
            <CodeSpans text={label} /> {suggested && <span className="badge">{t`suggested`}</span>}
            <span className="muted">
              <CodeSpans text={description} />
            </span>
          </span>
          <kbd aria-hidden>{index + 1}</kbd>
        </label>
      ))}
      {allowsOther && (
        <div className="option">
          <input
            type={type}
            name={header}
            aria-label={t`Other`}
            checked={card.isOtherPicked}
            onChange={({ target }) => onChange(withOther(card, card.other, target.checked, question))}
          />
          <input
            ref={otherField}
            type="text"
            placeholder={t`Other`}
            aria-label={t`Your own answer: ${header}`}
            defaultValue={card.other}
            onChange={({ target: { value } }) => onChange(withOther(card, value, value !== "", question))}
          />
          <kbd aria-hidden>{options.length + 1}</kbd>
        </div>
      )}
    </fieldset>
  );
}
