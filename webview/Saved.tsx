import type { Outcome, RunState } from "../src/pipeline/state";
import { Button, Icon } from "./controls";
import { HandOff } from "./HandOff";
import { act, request, send } from "./host";
import { JOBS } from "./jobs";
import { Message } from "./Messages";

export function Saved({
  outcome: { summary, warnings, canUndo },
  state,
}: {
  outcome: Outcome;
  state: RunState;
}) {
  const { job, review, activity } = state;
  return (
    <section className="saved" aria-label="Saved">
      <h2>
        <Icon name="pass-filled" /> {job === "plan" && review?.isDraft ? "Draft saved" : JOBS[job].saved}
      </h2>
      {warnings.map((warning) => (
        <Message key={warning} kind="warning">
          {warning}
        </Message>
      ))}
      <table>
        <tbody>
          {summary.map(({ key, label, value }) => (
            <tr key={key}>
              <th scope="row">{label}</th>
              <td>{value}</td>
            </tr>
          ))}
        </tbody>
      </table>
      <div className="actions">
        <Button primary icon="link-external" onClick={() => request("openTicket")}>
          Open ticket
        </Button>
        {job === "plan" && (
          <Button icon="play" onClick={() => send({ type: "openJob", job: "start" })}>
            Hand off
          </Button>
        )}
        {job === "start" && <HandOff time="again" isBusy={activity !== null} />}
        {job === "verify" && (
          <Button icon="copy" onClick={() => request("copyText")}>
            Copy pull request
          </Button>
        )}
        <Button
          icon="discard"
          disabled={!canUndo || activity !== null}

          onClick={() => act({ type: "undo" })}
        >
          Undo
        </Button>
      </div>
    </section>
  );
}
