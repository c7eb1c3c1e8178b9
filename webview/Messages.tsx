import type { ReactNode } from "react";
import type { FailureKind, FailureReport } from "../src/core/failure";
import type { Request } from "../src/extension/protocol";
import { AFTER_THE_PLAN } from "../src/pipeline/playbook";
import type { RunState } from "../src/pipeline/state";
import { Button, Icon } from "./controls";
import { Diff } from "./Diff";
import { act, request } from "./host";
import { CodeSpans } from "./Markdown";

interface MessageProps {
  kind: "info" | "warning" | "error";
  children: ReactNode;
  actions?: ReactNode;
}

export function Message({ kind, children, actions }: MessageProps) {
  return (
    <div className={`message ${kind}`} role={kind === "error" ? "alert" : "note"}>
      <Icon name={kind} />
      <div>
        {children}
        {actions && <div className="actions">{actions}</div>}
      </div>
    </div>
  );
}

const REMEDIES: Partial<Record<FailureKind, { label: string; request: Request }>> = {
  "tracker-key": { label: "Sign in", request: "signIn" },
  "model-key": { label: "Enter an Anthropic key", request: "enterAnthropicKey" },
  model: { label: "Choose another model", request: "chooseModel" },
  "needs-model": { label: "Choose a model", request: "chooseModel" },
  "no-plan": { label: "Plan it", request: "planAgain" },
  "not-found": { label: "Pick another ticket", request: "pickTicket" },
  limit: { label: "Open settings", request: "openSettings" },
  setup: { label: "Open settings", request: "openSettings" },
};

const RETRY_LABELS: Partial<Record<FailureKind, string>> = {
  conflict: "Take in their change",
  cancelled: "Go on",
  limit: "Go on",
};

export function FailureBanner({
  failure: { kind, message, conflicts },
  state,
}: {
  failure: FailureReport;
  state: RunState;
}) {
  const remedy = REMEDIES[kind];
  const isUndoing = state.stage === "saved";
  const actions = (
    <>
      {remedy && (
        <Button primary onClick={() => request(remedy.request)}>
          {remedy.label}
        </Button>
      )}
      <Button primary={!remedy} onClick={() => act({ type: "retry" })}>
        {(!isUndoing && RETRY_LABELS[kind]) || "Try again"}
      </Button>
      {kind === "partly-changed" && (
        <Button onClick={() => act({ type: "undo", sparesEdited: true })}>Undo the rest</Button>
      )}
      {kind === "failed" && state.ticket && state.stage === "gather" && (
        <Button onClick={() => act({ type: "startOver" })}>Start over</Button>
      )}
    </>
  );
  return (
    <Message kind={kind === "cancelled" ? "info" : "error"} actions={actions}>
      <p className="verbatim">
        <CodeSpans text={message} />
      </p>
      {conflicts.map(({ field, expected, actual }) => (
        <Diff key={field} label={`Their change to the ${field}`} before={expected} after={actual} />
      ))}
      {!AFTER_THE_PLAN.includes(state.job) &&
        state.stage !== "gather" &&
        kind !== "needs-model" &&
        !isUndoing && <p className="muted">Your draft and answers are kept.</p>}
    </Message>
  );
}
