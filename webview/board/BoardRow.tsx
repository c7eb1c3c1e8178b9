import { counted } from "../../src/core/counted";
import { phrasesFor } from "../../src/core/phrases";
import type { Triage } from "../../src/core/triage";
import type { Row } from "../../src/pipeline/batch/board";
import type { Review, RunState } from "../../src/pipeline/state";
import { Icon, LinkButton } from "../controls";
import { act, send } from "../host";
import { JOBS } from "../jobs";
import { CodeSpans } from "../Markdown";
import { Changes } from "../review/Changes";
import { Checks } from "../review/Checks";
import { Document } from "../review/Document";
import { ReviseBox } from "../review/ReviseBox";

const STATUSES: Record<Row["status"], { icon: string; word: string }> = {
  waiting: { icon: "circle-large-outline", word: "Waiting" },
  working: { icon: "loading codicon-modifier-spin", word: "Working" },
  asking: { icon: "question", word: "Has questions" },
  ready: { icon: "circle-large-filled", word: "Nothing to change" },
  failed: { icon: "error", word: "Failed" },
  saved: { icon: "pass", word: "Saved" },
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
            aria-label={`Save ${identifier}`}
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
              <Icon name="error" /> {counted(problems, "problem")}
            </span>
          )}
          {triage && (
            <span className={`verdict ${triage.verdict}`}>
              {phrasesFor("en").shaping.backlog.verdicts[triage.verdict]}
            </span>
          )}
        </span>
        <div className="muted">
          {triage && triage.verdict !== "unjudged" && !isOpen && (
            <div>
              <CodeSpans text={triage.reason} />
            </div>
          )}
          {status === "ready" && ticked === 0 && changes > 0 ? "Left out" : note || STATUSES[status].word}
        </div>
      </div>
      {isOpen && state.review && <Details review={state.review} state={state} isBusy={isBusy} />}
    </li>
  );
}

function Details({
  review,
  state: { canRevise, language },
  isBusy,
}: {
  review: Review;
  state: RunState;
  isBusy: boolean;
}) {
  const { triage, findings, changes } = review;
  return (
    <div className="columns">
      <div>
        {triage && <Evidence triage={triage} />}
        {(!triage || changes.some(({ id }) => id === "description")) && (
          <Document name={triage ? "Plan" : "File"} review={review} isBusy={isBusy} />
        )}
        {canRevise && <ReviseBox isBusy={isBusy} />}
      </div>
      <div>
        {triage && <Checks findings={findings} passed={JOBS.backlog.passed} canMend={canRevise && !isBusy} />}
        {changes.length > 0 && <Changes review={review} language={language} isBusy={isBusy} />}
      </div>
    </div>
  );
}

function Evidence({ triage: { reason, evidence, duplicateOf } }: { triage: Triage }) {
  return (
    <section aria-label="Triage">
      <h2>Triage</h2>
      <div>
        <CodeSpans text={reason} /> {duplicateOf && phrasesFor("en").shaping.backlog.duplicateOf(duplicateOf)}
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
