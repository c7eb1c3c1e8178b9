import type { Outcome, RunState } from "../src/pipeline/state";
import { Button, Icon } from "./controls";
import { act, request } from "./host";
import { Message } from "./Messages";

export function Saved({
  outcome: { summary, warnings, canUndo },
  state,
}: {
  outcome: Outcome;
  state: RunState;
}) {
  return (
    <section className="saved" aria-label="Saved">
      <h2>
        <Icon name="pass-filled" /> {state.review?.isDraft ? "Draft saved" : "Plan saved"}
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
        <Button icon="copy" onClick={() => request("handOff")}>
          Hand off
        </Button>
        <Button
          icon="discard"
          disabled={!canUndo || state.activity !== null}
          onClick={() => act({ type: "undo" })}
        >
          Undo
        </Button>
      </div>
    </section>
  );
}
