import { t } from "@vscode/l10n";
import type { Review as ReviewState, RunState } from "../../src/app/view";
import { problem } from "../../src/core/checks/finding";
import { Button } from "../controls";
import { Files } from "../Files";
import { request } from "../host";
import { useJob } from "../job";
import { Lookalikes } from "../Lookalikes";
import { CodeSpans } from "../Markdown";
import { Message } from "../Messages";
import { Attention } from "./Attention";
import { Changes } from "./Changes";
import { Checks } from "./Checks";
import { Command } from "./Command";
import { Document } from "./Document";
import { Footer } from "./Footer";
import { Graph } from "./Graph";
import { Impact } from "./Impact";
import { Requirements } from "./Requirements";
import { ReviseBox } from "./ReviseBox";
import { Scope } from "./Scope";

export function Review({ review, state }: { review: ReviewState; state: RunState }) {
  const { activity, canRevise, language } = state;
  const { document, passed, leadsWith, offline, graph, showsFoundFiles } = useJob().screen;
  const leadsWithScope = leadsWith === "files";
  // The Impact section says the same, file by file.
  const findings = review.findings.filter(({ kind }) => !(review.impact && kind === "open-impact"));
  const isBusy = activity !== null;
  const scope = (showsFoundFiles ?? review.files.length > 0) && <Scope files={review.files} />;
  return (
    <>
      {review.isDraft && offline && (
        <Message
          kind="info"
          actions={<Button onClick={() => request("chooseModel")}>{t`Choose a model`}</Button>}
        >
          {offline}
        </Message>
      )}
      <Attention review={review} isBusy={isBusy} />
      {review.headline && (
        <p className="headline">
          <CodeSpans text={review.headline} />
        </p>
      )}
      <div className="columns">
        <div>
          {leadsWithScope && scope}
          {graph && review.graph && <Graph name={graph} nodes={review.graph} />}
          <Document name={document} review={review} isBusy={isBusy} />
          {canRevise && <ReviseBox unsent={state.revision} isBusy={isBusy} />}
        </div>
        <div>
          <Checks
            findings={review.refusal === undefined ? findings : [problem("not-ready", review.refusal)]}
            passed={review.isDraft && offline ? t`The files are as it says.` : passed}
            canMend={canRevise && !isBusy && !leadsWithScope}
          />
          <Requirements requirements={review.requirements} />
          <Impact impact={review.impact} canRevise={canRevise} isBusy={isBusy} />
          {!leadsWithScope && scope}
          {review.command && <Command command={review.command} state={state} />}
          {review.changes.length > 0 && <Changes review={review} language={language} isBusy={isBusy} />}
          <Lookalikes state={state} />
          {showsFoundFiles && <Files state={state} />}
        </div>
      </div>
      <Footer review={review} state={state} />
    </>
  );
}
