import { t } from "@vscode/l10n";
import type { ComponentType } from "react";
import type { ScreenAction } from "../../src/app/jobs";
import type { Review, RunState } from "../../src/app/view";
import { approvedChanges, ofKind } from "../../src/core/changes";
import { problemsIn } from "../../src/core/checks/finding";
import { unresolved } from "../../src/core/merge/conflict";
import { isPending } from "../../src/core/ticket";
import { amountOf } from "../../src/core/words";
import { Button, LinkButton } from "../controls";
import { HandOff } from "../HandOff";
import { act, request, send } from "../host";
import { useJob } from "../job";

interface FooterProps {
  review: Review;
  state: RunState;
}

/** The buttons that a job's definition can name for its review. */
const BUTTONS: Partial<Record<ScreenAction, ComponentType<FooterProps>>> = {
  save: (props) => (props.review.changes.length === 0 ? <Refresh {...props} /> : <SaveControls {...props} />),
  refresh: Refresh,
  planAgain: PlanAgain,
  startWork: StartWork,
  handOff: ({ state }) => <HandOff time="first" isBusy={state.activity !== null} />,
  copyPullRequest: CopyPullRequest,
  savePullRequest: SavePullRequest,
};

export function Footer(props: FooterProps) {
  const actions = useJob().actions?.review ?? ["save"];
  return (
    <footer className="actions">
      {actions.map((action) => {
        const Action = BUTTONS[action];
        return Action && <Action key={action} {...props} />;
      })}
      {actions.includes("planAgain") && needsNewPlan(props.review) && (
        <span className="muted">{t`Planning again keeps the earlier answers.`}</span>
      )}
    </footer>
  );
}

function needsNewPlan({ findings, files }: Review): boolean {
  return problemsIn(findings).length > 0 || files.some(({ status }) => status === "changed");
}

function opensPullRequest(review: Review): boolean {
  return ofKind(approvedChanges(review), "pullRequest").length > 0;
}

function Refresh({ state }: FooterProps) {
  return (
    <Button icon="refresh" disabled={state.activity !== null} onClick={() => act({ type: "retry" })}>
      {t`Refresh`}
    </Button>
  );
}

function PlanAgain({ review, state }: FooterProps) {
  return (
    <Button
      primary={needsNewPlan(review)}
      icon="sync"
      disabled={state.activity !== null}
      onClick={() => request("planAgain")}
    >
      {t`Plan again`}
    </Button>
  );
}

function StartWork({ review, state }: FooterProps) {
  return (
    <Button
      primary={!needsNewPlan(review)}
      icon="play"
      disabled={state.activity !== null}
      onClick={() => send({ type: "openJob", job: "start" })}
    >
      {t`Hand off`}
    </Button>
  );
}

function CopyPullRequest({ review }: FooterProps) {
  return (
    <Button primary={!opensPullRequest(review)} icon="copy" onClick={() => request("copyText")}>
      {t`Copy pull request`}
    </Button>
  );
}

function SavePullRequest({ review, state }: FooterProps) {
  const opens = opensPullRequest(review);
  if (!opens && !state.commandRun) return null;
  return (
    <Button
      primary={opens}
      disabled={state.activity !== null || approvedChanges(review).length === 0}
      onClick={() => act({ type: "save" })}
    >
      {opens ? t`Open pull request` : t`Record test run`}
    </Button>
  );
}

function SaveControls({ review, state: { activity, ticket } }: FooterProps) {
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
