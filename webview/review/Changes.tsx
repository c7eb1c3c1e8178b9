import { hasEffect, isUpdate, labelOf, type Change, type FieldChange } from "../../src/core/changes";
import { phrasesFor } from "../../src/core/phrases";
import type { Review } from "../../src/pipeline/state";
import { act } from "../host";
import { Markdown } from "../Markdown";

const PURPOSES = {
  report: "What was analysed",
  review: "The plan, for review",
  reply: "A reply",
  tests: "The test run",
};

export function Changes({ review, language, isBusy }: { review: Review; language: string; isBusy: boolean }) {
  const { fields } = phrasesFor(language);
  return (
    <section aria-label="Changes">
      <h2>Changes</h2>
      <ul className="changes">
        {review.changes.map((change) => (
          <ChangeRow
            key={change.id}
            change={change}
            name={fields[isUpdate(change) ? change.field : change.kind]}
            isTicked={hasEffect(change) && !review.unticked.includes(change.id)}
            isBusy={isBusy}
          />
        ))}
      </ul>
    </section>
  );
}

function ChangeRow({
  change,
  name,
  isTicked,
  isBusy,
}: {
  change: Change;
  name: string;
  isTicked: boolean;
  isBusy: boolean;
}) {
  return (
    <li>
      <label>
        <input
          type="checkbox"
          checked={isTicked}
          disabled={isBusy || !hasEffect(change)}
          onChange={() => act({ type: "tick", id: change.id, isTicked: !isTicked })}
        />
        {name}
      </label>
      {change.kind === "comment" ? (
        <details open={change.purpose === "reply" || change.purpose === "tests"}>
          <summary className="muted">
            {change.replaces ? "Edited in place" : PURPOSES[change.purpose]}
          </summary>
          <Markdown text={change.body} />
        </details>
      ) : (
        <div>
          {!isUpdate(change) && <code>{change.name}</code>}
          {isUpdate(change) && change.choices.length > 0 && (
            <FieldValue change={change} name={name} isBusy={isBusy} />
          )}
          <div className="muted">{change.reason}</div>
        </div>
      )}
    </li>
  );
}

function FieldValue({ change, name, isBusy }: { change: FieldChange; name: string; isBusy: boolean }) {
  const { id, choices, from, to } = change;
  return (
    <div className="field-value">
      <span>{labelOf(change, from)} →</span>
      <select
        aria-label={`New ${name}`}
        disabled={isBusy || choices.length < 2}
        value={choices.findIndex(({ value }) => value === to)}
        onChange={({ target }) =>
          act({ type: "setField", id, value: choices[target.selectedIndex]?.value ?? null })
        }
      >
        {choices.map(({ label, suggested }, index) => (
          <option key={index} value={index}>
            {suggested ? `${label} (suggested)` : label}
          </option>
        ))}
      </select>
    </div>
  );
}
