import { t } from "@vscode/l10n";
import { useEffect } from "react";
import type { RunState } from "../src/app/view";
import type { ToView } from "../src/extension/panel/protocol";
import { Board } from "./board/Board";
import { Button } from "./controls";
import { Files } from "./Files";
import { Header } from "./Header";
import { act } from "./host";
import { CurrentJob, useJob } from "./job";
import { Lookalikes } from "./Lookalikes";
import { CodeSpans } from "./Markdown";
import { FailureBanner, Message } from "./Messages";
import { Questions } from "./Questions";
import { Review } from "./review/Review";
import { Saved } from "./Saved";

export function App({ state, job, listed }: ToView) {
  // Scroll up, since the Save button is at the bottom of a long page and its result appears at the top.
  const [stage, message] = [state.stage, state.failure?.message];
  useEffect(() => {
    window.scrollTo(0, 0);
  }, [stage, message]);
  const { failure, notice, warnings } = state;
  return (
    <CurrentJob value={job}>
      <main>
        <Header state={state} listed={listed} />
        {failure && <FailureBanner failure={failure} state={state} />}
        {notice && <Message kind="info">{notice}</Message>}
        {warnings.map((warning) => (
          <Message key={warning} kind="warning">
            <CodeSpans text={warning} />
          </Message>
        ))}
        {state.board ? <Board board={state.board} state={state} /> : <Stage state={state} />}
      </main>
    </CurrentJob>
  );
}

function Stage({ state }: { state: RunState }) {
  const { stage, questions, review, outcome } = state;
  const { followsPlan } = useJob();
  switch (stage) {
    case "gather":
    case "quote":
      return null;
    case "existing":
      return <Questions key={stage} state={state} />;
    case "explore":
    case "ask":
    case "draft":
      if (followsPlan && state.files.length === 0) return null;
      return (
        <div className={questions.length > 0 ? "columns" : undefined}>
          {questions.length > 0 && (
            <Questions key={questions.map(({ question }) => question).join()} state={state} />
          )}
          <div key="found">
            <Lookalikes state={state} />
            <Files state={state} />
          </div>
        </div>
      );
    case "review":
      return review && <Review review={review} state={state} />;
    case "saved":
      return outcome && <Saved outcome={outcome} state={state} />;
    case "stopped":
      return (
        <Message
          kind="info"
          actions={<Button onClick={() => act({ type: "retry" })}>{t`Plan it after all`}</Button>}
        >
          {t`Stopped. The ticket is unchanged.`}
        </Message>
      );
  }
}
