import { t } from "@vscode/l10n";
import type { ReactNode } from "react";
import type { RunState } from "../src/app/view";
import type { FailureKind, FailureReport } from "../src/core/failure";
import { translated } from "../src/core/words";
import type { Request } from "../src/extension/panel/protocol";
import { Button, Icon } from "./controls";
import { Diff } from "./Diff";
import { act, request } from "./host";
import { useJob } from "./job";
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
  "tracker-key": { label: t`Sign in`, request: "signIn" },
  "model-key": { label: t`Sign in`, request: "enterModelKey" },
  model: { label: t`Choose another model`, request: "chooseModel" },
  "needs-model": { label: t`Choose a model`, request: "chooseModel" },
  "no-plan": { label: t`Plan it`, request: "planAgain" },
  "not-found": { label: t`Pick another ticket`, request: "pickTicket" },
  limit: { label: t`Open settings`, request: "openSettings" },
  setup: { label: t`Open settings`, request: "openSettings" },
};

const RETRY_LABELS: Partial<Record<FailureKind, string>> = {
  conflict: t`Take in their change`,
  outdated: t`Bring it up to date`,
  cancelled: t`Go on`,
  limit: t`Go on`,
};

export function FailureBanner({
  failure: { kind, message, conflicts },
  state,
}: {
  failure: FailureReport;
  state: RunState;
}) {
  const { followsPlan, modelSignIn } = useJob();
  const remedy = REMEDIES[kind];
  const isUndoing = state.stage === "saved";
  const actions = (
    <>
      {remedy && (
        <Button primary onClick={() => request(remedy.request)}>
          {(kind === "model-key" && modelSignIn) || remedy.label}
        </Button>
      )}
      <Button primary={!remedy} onClick={() => act({ type: "retry" })}>
        {(!isUndoing && RETRY_LABELS[kind]) || t`Try again`}
      </Button>
      {kind === "partly-changed" && (
        <Button onClick={() => act({ type: "undo", sparesEdited: true })}>{t`Undo the rest`}</Button>
      )}
      {kind === "failed" && state.ticket && state.stage === "gather" && (
        <Button onClick={() => act({ type: "startOver" })}>{t`Start over`}</Button>
      )}
    </>
  );
  return (
    <Message kind={kind === "cancelled" ? "info" : "error"} actions={actions}>
      <p className="verbatim">
        <CodeSpans text={message} />
      </p>
      {conflicts.map(({ field, expected, actual }) => (
        <Diff
          key={field}
          label={t`Their change to the ${translated(field)}`}
          before={expected}
          after={actual}
        />
      ))}
      {!followsPlan && state.stage !== "gather" && kind !== "needs-model" && !isUndoing && (
        <p className="muted">{t`Your draft and answers are kept.`}</p>
      )}
    </Message>
  );
}
