import { t } from "@vscode/l10n";
import type { RunState } from "../src/app/view";
import { Button, LinkButton } from "./controls";
import { send } from "./host";

export function Lookalikes({ state: { lookalikes } }: { state: RunState }) {
  if (lookalikes.length === 0) return null;
  return (
    <section aria-label={t`Possible duplicates`}>
      <h2>{t`Possible duplicates`}</h2>
      <ul className="others">
        {lookalikes.map(({ id, identifier, title, state }) => (
          <li key={id}>
            <div>
              <LinkButton onClick={() => send({ type: "openOther", id })}>{identifier}</LinkButton> {title}{" "}
              <span className="muted">{state.name}</span>
            </div>
            <Button onClick={() => send({ type: "planOther", id })}>{t`Use ${identifier}`}</Button>
          </li>
        ))}
      </ul>
    </section>
  );
}
