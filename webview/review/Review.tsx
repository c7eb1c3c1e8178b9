import type { Review as ReviewState, RunState } from "../../src/pipeline/state";
import { LinkButton } from "../controls";
import { Files } from "../Files";
import { request } from "../host";
import { JOBS } from "../jobs";
import { Message } from "../Messages";
import { Changes } from "./Changes";
import { Checks } from "./Checks";
import { Command } from "./Command";
import { Document } from "./Document";
import { Footer } from "./Footer";
import { ReviseBox } from "./ReviseBox";
import { Scope } from "./Scope";

export function Review({ review, state }: { review: ReviewState; state: RunState }) {
  const { job, activity, canRevise, language } = state;
  const { document, passed, leadsWithScope } = JOBS[job];
  const isBusy = activity !== null;
  const isDrafting = job === "plan" && review.isDraft;
  const scope = <Scope files={review.files} />;
  return (
    <>
      {isDrafting && (
        <Message kind="info">
          This is a draft from a search of the code.{" "}
          <LinkButton onClick={() => request("chooseModel")}>Choose a model</LinkButton> for a full plan.
        </Message>
      )}
      {review.headline && <p className="headline">{review.headline}</p>}
      <div className="columns">
        <div>
          {leadsWithScope && scope}
          <Document name={document} review={review} isBusy={isBusy} />
          {canRevise && <ReviseBox isBusy={isBusy} />}
        </div>
        <div>
          <Checks
            findings={review.findings}
            passed={isDrafting ? "The files are as the draft says." : passed}
            canMend={canRevise && !isBusy && !leadsWithScope}
          />
          {!leadsWithScope && scope}
          {review.command && <Command command={review.command} state={state} />}
          {review.changes.length > 0 && <Changes review={review} language={language} isBusy={isBusy} />}
          {job === "plan" && <Files state={state} />}
        </div>
      </div>
      <Footer review={review} state={state} />
    </>
  );
}
