import { t } from "@vscode/l10n";
import type { Board as BoardState, Overlap, RunState } from "../../src/app/view";
import { sum } from "../../src/core/collections";
import { describeUsage } from "../../src/core/usage";
import { amountOf, translated } from "../../src/core/words";
import { Button, Icon, LinkButton } from "../controls";
import { act, request, send } from "../host";
import { Message } from "../Messages";
import { Questions } from "../Questions";
import { BoardRow } from "./BoardRow";

interface BoardProps {
  board: BoardState;
  state: RunState;
}

export function Board({ board, state }: BoardProps) {
  const { rows, document, overlaps } = board;
  const { stage, questions, activity, outcome } = state;
  if (stage === "gather") return null;
  if (rows.length === 0 && !document) {
    return (
      <Message
        kind="info"
        actions={<Button onClick={() => request("pickTicket")}>{t`Pick another ticket`}</Button>}
      >{t`No ticket matches.`}</Message>
    );
  }
  return (
    <>
      <Tally board={board} state={state} />
      {outcome?.warnings.map((warning) => (
        <Message key={warning} kind="warning">
          {warning}
        </Message>
      ))}
      {stage === "ask" && activity === null && (
        <Questions key={questions.map(({ header }) => header).join()} state={state} />
      )}
      <section aria-label={t`Tickets`}>
        <ul className="board">
          {[...rows, ...(document ? [document] : [])].map((row) => (
            <BoardRow key={row.id} row={row} isOpen={row.id === board.focus} state={state} />
          ))}
        </ul>
      </section>
      {overlaps.length > 0 && <Overlaps overlaps={overlaps} />}
      {stage !== "ask" && (
        <footer className="actions">
          <Actions board={board} state={state} />
        </footer>
      )}
    </>
  );
}

function Tally({ board: { rows, estimate }, state: { stage, usage } }: BoardProps) {
  const count = (wanted: string) =>
    rows.filter(({ status, triage }) => status === wanted || triage?.verdict === wanted).length;
  const parts = ["valid", "invalid", "asking", "failed", "saved"].flatMap((name) =>
    count(name) > 0 ? [`${count(name)} ${translated(name)}`] : [],
  );
  return (
    <section aria-label={t`Summary`}>
      <p className="headline">
        {stage === "saved" && <Icon name="pass-filled" />} {amountOf(rows.length, "ticket")}
        {parts.length > 0 && `: ${parts.join(", ")}`}
      </p>
      {stage === "draft" && (
        <progress
          aria-label={t`Tickets done`}
          max={rows.length}
          value={rows.length - count("waiting") - count("working")}
        />
      )}
      {estimate && (
        <dl className="costs">
          <dt>{t`Estimated`}</dt>
          <dd>{describeUsage(estimate)}</dd>
          {usage.calls > 0 && (
            <>
              <dt>{stage === "review" || stage === "saved" ? t`Actual` : t`So far`}</dt>
              <dd>{describeUsage(usage)}</dd>
            </>
          )}
        </dl>
      )}
    </section>
  );
}

function Overlaps({ overlaps }: { overlaps: Overlap[] }) {
  return (
    <section aria-label={t`Overlapping files`}>
      <h2>{t`Overlapping files`}</h2>
      <ul className="checks">
        {overlaps.map(({ path, identifiers }) => (
          <li key={path}>
            <Icon name="warning" />
            <span>
              <LinkButton onClick={() => send({ type: "openFile", path, line: 1 })}>{path}</LinkButton>{" "}
              {identifiers.join(", ")}
            </span>
          </li>
        ))}
      </ul>
    </section>
  );
}

function Actions({ board: { rows, document }, state: { stage, activity, outcome } }: BoardProps) {
  const isBusy = activity !== null;
  const ticked = [...rows, ...(document ? [document] : [])].filter(
    (row) => row.status === "ready" && row.ticked > 0,
  );
  const left = rows.filter(({ status }) => status === "failed" || status === "waiting").length;
  if (stage === "quote") {
    return (
      <>
        <Button primary disabled={isBusy} onClick={() => act({ type: "begin" })}>
          {t`Begin`}
        </Button>
        <span className="muted">{t`No ticket is changed until you have reviewed them all.`}</span>
      </>
    );
  }
  return (
    <>
      {stage === "saved" ? (
        <Button icon="discard" disabled={isBusy || !outcome?.canUndo} onClick={() => act({ type: "undo" })}>
          {t`Undo all`}
        </Button>
      ) : (
        <Button primary disabled={isBusy || ticked.length === 0} onClick={() => act({ type: "save" })}>
          {t`Save`}
        </Button>
      )}
      {left > 0 && !isBusy && (
        <Button icon="refresh" onClick={() => act({ type: "retry" })}>
          {t`Try the other ${left} again`}
        </Button>
      )}
      {stage === "review" && (
        <span className="muted">
          {ticked.length === 0
            ? t`Nothing to save`
            : t`${amountOf(sum(ticked.map((row) => row.ticked)), "change")}. One Undo takes them all back.`}
        </span>
      )}
    </>
  );
}
