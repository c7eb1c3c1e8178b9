import { t } from "@vscode/l10n";
import { openUsers, type Impact as SymbolImpact, type User } from "../../src/core/checks/traced";
import { amountOf } from "../../src/core/words";
import { Icon, IconButton, LinkButton } from "../controls";
import { act, send } from "../host";
import { CodeSpans } from "../Markdown";

const OPEN_SHOWN = 5;
const MAX_LISTED = 100;
const ICONS = { step: "pass", unaffected: "circle-slash", open: "warning" };

interface ImpactProps {
  impact?: SymbolImpact[];
  canRevise: boolean;
  isBusy: boolean;
}

/** Open files are in view. Those that the plan has dealt with are folded away. */
export function Impact({ impact = [], ...asking }: ImpactProps) {
  if (impact.length === 0) return null;
  return (
    <section aria-label={t`Impact`} className="impact">
      <h2>{t`Impact`}</h2>
      {impact.map((one) => {
        const open = openUsers(one);
        const shown = open.slice(0, OPEN_SHOWN);
        const rest = [...open.slice(OPEN_SHOWN), ...one.users.filter((user) => user.status !== "open")];
        const files = amountOf(one.users.length, "other file");
        return (
          <div key={`${one.path} ${one.symbol}`}>
            <p>
              <CodeSpans
                text={
                  open.length > 0
                    ? t`\`${one.symbol}\` is used in ${files}, ${open.length} not in the plan.`
                    : t`\`${one.symbol}\` is used in ${files}, all accounted for.`
                }
              />
            </p>
            <Users users={shown} symbol={one.symbol} {...asking} />
            {rest.length > 0 && (
              <details>
                <summary>{shown.length > 0 ? t`${rest.length} more` : t`Show them`}</summary>
                <Users users={rest.slice(0, MAX_LISTED)} symbol={one.symbol} {...asking} />
                {rest.length > MAX_LISTED && <p className="muted">{t`${rest.length - MAX_LISTED} more`}</p>}
              </details>
            )}
          </div>
        );
      })}
    </section>
  );
}

function Users({ users, symbol, canRevise, isBusy }: { users: User[]; symbol: string } & ImpactProps) {
  if (users.length === 0) return null;
  const askForStep = (path: string) =>
    act({ type: "revise", request: t`Add a step for \`${path}\`, which uses \`${symbol}\`.` });
  return (
    <ul className="trace">
      {users.map(({ path, line, text, status, reason = "" }) => (
        <li key={path} className={status}>
          <Icon name={ICONS[status]} />
          <div>
            <LinkButton onClick={() => send({ type: "openFile", path, line })}>{path}</LinkButton>
            <div className="muted clamped">
              {status === "open" && <code>{text}</code>}
              {status === "step" && t`Has a step`}
              {status === "unaffected" && <CodeSpans text={t`Unaffected: ${reason}`} />}
            </div>
          </div>
          {status !== "step" && canRevise && (
            <IconButton
              icon="add"
              label={t`Ask for a step for ${path}`}
              disabled={isBusy}
              onClick={() => askForStep(path)}
            />
          )}
        </li>
      ))}
    </ul>
  );
}
