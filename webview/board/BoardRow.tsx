import { t } from "@vscode/l10n";
import type { Review, Row, RunState } from "../../src/app/view";
import { phrasesFor } from "../../src/core/phrases";
import type { Triage } from "../../src/core/triage";
import { amountOf, LOCALE } from "../../src/core/words";
import { Icon, LinkButton } from "../controls";
import { act, send } from "../host";
import { useJob } from "../job";
import { CodeSpans } from "../Markdown";
import { Attention } from "../review/Attention";
import { Changes } from "../review/Changes";
import { Checks } from "../review/Checks";
import { Document } from "../review/Document";
import { ReviseBox } from "../review/ReviseBox";

const STATUSES: Record<Row["status"], { icon: string; word: string }> = {
  waiting: { icon: "circle-large-outline", word: t`Waiting` },
  working: { icon: "loading codicon-modifier-spin", word: t`Working` },
  asking: { icon: "question", word: t`Has questions` },
  ready: { icon: "circle-large-filled", word: t`Nothing to change` },
  failed: { icon: "error", word: t`Failed` },
  saved: { icon: "pass", word: t`Saved` },
};

export function BoardRow({ row, isOpen, state }: { row: Row; isOpen: boolean; state: RunState }) {
  const { id, identifier, title, status, note, triage, problems, ticked, changes } = row;
  const isBusy =
    status !== "ready" || state.stage === "saved" || (state.stage === "review" && state.activity !== null);
  const canOpen = status === "ready" || status === "saved" || isOpen;
  return (
    <li aria-label={identifier}>
      <div className="board-row">
        {status === "ready" ? (
          <input
            type="checkbox"
            aria-label={t`Save ${identifier}`}
            checked={ticked > 0}
            disabled={isBusy || changes === 0}
            onChange={() => act({ type: "tickRow", id, isTicked: ticked === 0 })}
          />
        ) : (
          <Icon name={STATUSES[status].icon} />
        )}
        <button
          type="button"
          className="disclosure"
          aria-expanded={isOpen}
          disabled={!canOpen}
          onClick={() => act({ type: "focusRow", id: isOpen ? null : id })}
        >
          <Icon name={canOpen ? `chevron-${isOpen ? "down" : "right"}` : "blank"} />
          <span>
            <span className="identifier">{identifier}</span> {title}
          </span>
        </button>
        <span className="marks">
          {problems > 0 && (
            <span>
              <Icon name="error" /> {amountOf(problems, "problem")}
            </span>
          )}
          {triage && (
            <span className={`verdict ${triage.verdict}`}>
              {phrasesFor(LOCALE).shaping.backlog.verdicts[triage.verdict]}
            </span>
          )}
        </span>
        <div className="muted">
          {triage && triage.verdict !== "unjudged" && !isOpen && (
            <div>
              <CodeSpans text={triage.reason} />
            </div>
          )}
          {status === "ready" && ticked === 0 && changes > 0 ? t`Left out` : note || STATUSES[status].word}
        </div>
      </div>
      {isOpen && state.review && <Details review={state.review} state={state} isBusy={isBusy} />}
    </li>
  );
}

function Details({
  review,
  state: { canRevise, language, revision },
  isBusy,
}: {
  review: Review;
  state: RunState;
  isBusy: boolean;
}) {
  const { row: { triage } = {}, findings, changes } = review;
  const { passed } = useJob().screen;
  return (
    <div className="columns">
      <div>
        <Attention review={review} isBusy={isBusy} />
        {triage && <Evidence triage={triage} />}
        {(!triage || changes.some(({ id }) => id === "description")) && (
          <Document name={triage ? t`Plan` : t`File`} review={review} isBusy={isBusy} />
        )}
        {canRevise && <ReviseBox unsent={revision} isBusy={isBusy} />}
      </div>
      <div>
        {triage && <Checks findings={findings} passed={passed} canMend={canRevise && !isBusy} />}
        {changes.length > 0 && <Changes review={review} language={language} isBusy={isBusy} />}
      </div>
    </div>
  );
}

function Evidence({ triage: { reason, evidence, duplicateOf } }: { triage: Triage }) {
  return (
    <section aria-label={t`Triage`}>
      <h2>{t`Triage`}</h2>
      <div>
        <CodeSpans text={reason} />{" "}
        {duplicateOf && phrasesFor(LOCALE).shaping.backlog.duplicateOf(duplicateOf)}
      </div>
      <ul className="evidence">
        {evidence.map(({ path, line = 1, quote }, index) => (
          <li key={index}>
            <LinkButton onClick={() => send({ type: "openFile", path, line })}>
              {path}:{line}
            </LinkButton>
            <code>{quote.trim()}</code>
          </li>
        ))}
      </ul>
    </section>
  );
}
