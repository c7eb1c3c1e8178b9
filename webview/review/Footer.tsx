import { t } from "@vscode/l10n";
import { approvedChanges, ofKind } from "../../src/core/changes";
import { problemsIn } from "../../src/core/checks/finding";
import { unresolved } from "../../src/core/merge/conflict";
import { isPending } from "../../src/core/ticket";
import { amountOf } from "../../src/core/words";
import type { Review, RunState } from "../../src/pipeline/state";
import { Button, LinkButton } from "../controls";
import { HandOff } from "../HandOff";
import { act, request, send } from "../host";

interface FooterProps {
  review: Review;
  state: RunState;
}

export function Footer(props: FooterProps) {
  return (
    <footer className="actions">
      <Actions {...props} />
    </footer>
  );
}

function Actions({ review, state }: FooterProps) {
  const isBusy = state.activity !== null;
  const refresh = (
    <Button icon="refresh" disabled={isBusy} onClick={() => act({ type: "retry" })}>
      {t`Refresh`}
    </Button>
  );
  switch (state.job) {
    case "check": {
      const needsWork =
        problemsIn(review.findings).length > 0 || review.files.some(({ status }) => status === "changed");
      return (
        <>
          <Button primary={needsWork} icon="sync" disabled={isBusy} onClick={() => request("planAgain")}>
            {t`Plan again`}
          </Button>
          <Button
            primary={!needsWork}
            icon="play"
            disabled={isBusy}
            onClick={() => send({ type: "openJob", job: "start" })}
          >
            {t`Hand off`}
          </Button>
          {refresh}
          {needsWork && <span className="muted">{t`Planning again keeps the earlier answers.`}</span>}
        </>
      );
    }
    case "start":
      return <HandOff time="first" isBusy={isBusy} />;
    case "verify": {
      const approved = approvedChanges(review);
      const opens = ofKind(approved, "pullRequest").length > 0;
      return (
        <>
          <Button primary={!opens} icon="copy" onClick={() => request("copyText")}>
            {t`Copy pull request`}
          </Button>
          {(opens || state.commandRun) && (
            <Button
              primary={opens}
              disabled={isBusy || approved.length === 0}
              onClick={() => act({ type: "save" })}
            >
              {opens ? t`Open pull request` : t`Record test run`}
            </Button>
          )}
          {refresh}
        </>
      );
    }
    default:
      return review.changes.length === 0 ? refresh : <Saving review={review} state={state} />;
  }
}

function Saving({ review, state: { activity, ticket } }: FooterProps) {
  const isBusy = activity !== null;
  const count = approvedChanges(review).length;
  const amount = amountOf(count, "change");
  const changes = ticket && !isPending(ticket) ? t`${amount} to ${ticket.identifier}` : amount;
  const hasConflicts = unresolved(review).length > 0;
  const effect = count === 0 ? t`Nothing to save` : t`${changes}. You can undo this.`;
  return (
    <>
      {review.outdated.length > 0 ? (
        <>
          <Button primary disabled={isBusy} onClick={() => act({ type: "retry" })}>
            {t`Bring it up to date`}
          </Button>
          <span className="muted">{t`Until then it cannot be saved.`}</span>
        </>
      ) : (
        <>
          <Button
            primary
            disabled={isBusy || count === 0 || hasConflicts}
            onClick={() => act({ type: "save" })}
          >
            {problemsIn(review.findings).length > 0 ? t`Save anyway` : t`Save`}
          </Button>
          <span className="muted">
            {hasConflicts ? (
              <LinkButton
                onClick={() => document.querySelector<HTMLElement>(".conflict.open input")?.focus()}
              >{t`Choose a version for each conflict first.`}</LinkButton>
            ) : (
              effect
            )}
          </span>
        </>
      )}
      <LinkButton disabled={isBusy} onClick={() => act({ type: "startOver" })}>
        {t`Discard and start over`}
      </LinkButton>
    </>
  );
}
