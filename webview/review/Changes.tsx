import { t } from "@vscode/l10n";
import type { Review } from "../../src/app/view";
import {
  isAvailable,
  isTextOf,
  isUpdate,
  labelOf,
  type Change,
  type DocumentChange,
  type FieldChange,
  type MilestoneChange,
} from "../../src/core/changes";
import { phrasesFor } from "../../src/core/phrases";
import { Diff } from "../Diff";
import { act } from "../host";
import { Markdown } from "../Markdown";

const PURPOSES = {
  report: t`What was analysed`,
  review: t`The plan, for review`,
  reply: t`A reply`,
  tests: t`The test run`,
  split: t`The technical plan`,
  reason: t`Why`,
  handOff: t`The hand-off`,
};

export function Changes({ review, language, isBusy }: { review: Review; language: string; isBusy: boolean }) {
  const { fields } = phrasesFor(language);
  return (
    <section aria-label={t`Changes`}>
      <h2>{t`Changes`}</h2>
      <ul className="changes">
        {review.changes.map((change) => {
          const name = fields[isUpdate(change) ? change.field : change.kind];
          const isPossible = isAvailable(change, review.unticked);
          const isTicked = isPossible && !review.unticked.includes(change.id);
          return (
            <li key={change.id}>
              <label>
                <input
                  type="checkbox"
                  aria-label={labelFor(change, name)}
                  checked={isTicked}
                  disabled={isBusy || !isPossible}
                  onChange={() => act({ type: "tick", id: change.id, isTicked: !isTicked })}
                />
                {"on" in change && change.on && `${change.on.identifier} `}
                {name}
              </label>
              <div>
                <Content change={change} name={name} text={review.text} isBusy={isBusy} />
                {"reason" in change && <div className="muted">{change.reason}</div>}
              </div>
            </li>
          );
        })}
      </ul>
    </section>
  );
}

/** Shows what a change would write, unless that is `text`, which the review already shows. */
function Content({
  change,
  name,
  text,
  isBusy,
}: {
  change: Change;
  name: string;
  text: string;
  isBusy: boolean;
}) {
  switch (change.kind) {
    case "comment":
      return (
        <details open={change.purpose === "reply" || change.purpose === "tests"}>
          <summary className="muted">
            {change.replaces ? t`Edited in place` : PURPOSES[change.purpose]}
          </summary>
          {change.replaces ? (
            <Diff label={t`Against what is there now`} before={change.replaces.body} after={change.body} />
          ) : (
            <Markdown text={change.body} />
          )}
        </details>
      );
    case "create":
      return (
        <details>
          <summary>
            {change.title} {change.estimate !== undefined && <span className="badge">{change.estimate}</span>}
          </summary>
          <Markdown text={change.description} />
        </details>
      );
    case "update":
      if (change.choices.length > 0) return <FieldValue change={change} name={name} isBusy={isBusy} />;
      return (
        change.from !== change.to &&
        !String(change.to).startsWith(text) && (
          <details>
            <summary>{t`What changes`}</summary>
            <Diff
              label={t`Against what is there now`}
              before={String(change.from)}
              after={String(change.to)}
            />
          </details>
        )
      );
    case "file":
      return <FileContent change={change} text={text} />;
    case "milestone":
      return (
        <div className="field-value">
          <span>{change.name}</span>
          {change.choices.length > 0 && (
            <Choices change={change} label={t`The milestone's project`} isBusy={isBusy} />
          )}
        </div>
      );
    default:
      return <code>{change.name}</code>;
  }
}

/** An accessible label for new tickets and files, since a review may have several of each. */
function labelFor(change: Change, name: string): string | undefined {
  if (change.kind === "create") return `${name}: ${change.title}`;
  return change.kind === "file" ? `${name}: ${change.path}` : undefined;
}

function FileContent({ change, text }: { change: DocumentChange; text: string }) {
  const { path, before, after, movedFrom } = change;
  const name = <code>{movedFrom ? `${movedFrom.path} → ${path}` : path}</code>;
  if (movedFrom ?? (before === after || isTextOf(change, text))) return name;
  return (
    <details>
      <summary>{name}</summary>
      {before === null && path.endsWith(".md") ? (
        <Markdown text={after ?? ""} />
      ) : (
        <Diff
          label={t`Against what is there now`}
          before={before?.trimEnd() ?? ""}
          after={after?.trimEnd() ?? ""}
        />
      )}
    </details>
  );
}

function FieldValue({ change, name, isBusy }: { change: FieldChange; name: string; isBusy: boolean }) {
  return (
    <div className="field-value">
      <span>{labelOf(change, change.from)} →</span>
      <Choices change={change} label={t`New ${name}`} isBusy={isBusy} />
    </div>
  );
}

function Choices({
  change: { id, choices, to },
  label,
  isBusy,
}: {
  change: FieldChange | MilestoneChange;
  label: string;
  isBusy: boolean;
}) {
  return (
    <select
      aria-label={label}
      disabled={isBusy || choices.length < 2}
      value={choices.findIndex(({ value }) => value === to)}
      onChange={({ target }) =>
        act({ type: "setField", id, value: choices[target.selectedIndex]?.value ?? null })
      }
    >
      {choices.map((choice, index) => (
        <option key={index} value={index}>
          {choice.suggested ? t`${choice.label} (suggested)` : choice.label}
        </option>
      ))}
    </select>
  );
}
