import { approvedChanges } from "../../src/core/changes";
import { problemsIn } from "../../src/core/checks/finding";
import type { Review as ReviewState, RunState } from "../../src/pipeline/state";
import { Button, LinkButton } from "../controls";
import { Files } from "../Files";
import { act, request } from "../host";
import { Message } from "../Messages";
import { Changes } from "./Changes";
import { Checks } from "./Checks";
import { Document } from "./Document";
import { ReviseBox } from "./ReviseBox";
import { Scope } from "./Scope";

export function Review({ review, state }: { review: ReviewState; state: RunState }) {
  const { activity, canRevise, ticket, language } = state;
  const isBusy = activity !== null;
  const count = approvedChanges(review).length;
  const hasProblems = problemsIn(review.findings).length > 0;
  return (
    <>
      {review.isDraft && (
        <Message kind="info">
          This is a draft from a search of the code.{" "}
          <LinkButton onClick={() => request("chooseModel")}>Choose a model</LinkButton> for a full plan.
        </Message>
      )}
      <div className="columns">
        <div>
          <Document text={review.text} present={ticket?.description ?? ""} isBusy={isBusy} />
          {canRevise && <ReviseBox isBusy={isBusy} />}
        </div>
        <div>
          <Checks findings={review.findings} isDraft={review.isDraft} canMend={canRevise && !isBusy} />
          <Scope files={review.files} />
          <Changes review={review} language={language} isBusy={isBusy} />
          <Files state={state} />
        </div>
      </div>
      <footer className="actions">
        <Button primary disabled={isBusy || count === 0} onClick={() => act({ type: "save" })}>
          {hasProblems ? "Save anyway" : "Save"}
        </Button>
        <span className="muted">
          {count === 0
            ? "Nothing to save"
            : `${count === 1 ? "1 change" : `${count} changes`} to ${ticket?.identifier ?? ""}. You can undo this.`}
        </span>
        <LinkButton disabled={isBusy} onClick={() => act({ type: "startOver" })}>
          Discard and start over
        </LinkButton>
      </footer>
    </>
  );
}
