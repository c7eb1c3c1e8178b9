import { t } from "@vscode/l10n";
import type { RunState } from "../../src/app/view";
import { Button, Icon } from "../controls";
import { act } from "../host";

/** Shows the whole command above the button, so that the user approves exactly what will run. */
export function Command({ command, state: { commandRun, activity } }: { command: string; state: RunState }) {
  const hasPassed = commandRun?.exitCode === 0;
  return (
    <section className="command" aria-label={t`Tests`}>
      <h2>{t`Tests`}</h2>
      <pre>{command}</pre>
      <div className="actions">
        <Button
          icon="beaker"
          disabled={activity !== null}
          onClick={() => act({ type: "runCommand", command })}
        >
          {t`Run this command`}
        </Button>
        <span className="muted">{t`It comes from the ticket.`}</span>
      </div>
      {commandRun && (
        <details open={!hasPassed}>
          <summary>
            <Icon name={hasPassed ? "pass" : "error"} />{" "}
            {hasPassed ? t`Passed` : t`Failed with exit code ${commandRun.exitCode}`}
          </summary>
          <pre className="folded" tabIndex={0}>
            {commandRun.output}
          </pre>
        </details>
      )}
    </section>
  );
}
