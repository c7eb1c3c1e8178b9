import { t } from "@vscode/l10n";
import { isUncovered, type TracedRequirement } from "../../src/core/checks/traced";
import { Icon } from "../controls";
import { CodeSpans } from "../Markdown";

export function Requirements({ requirements = [] }: { requirements?: TracedRequirement[] }) {
  if (requirements.length === 0) return null;
  return (
    <section aria-label={t`Requirements`}>
      <h2>{t`Requirements`}</h2>
      <ol className="trace">
        {requirements.map((requirement, index) => (
          <li key={index} className={isUncovered(requirement) ? "open" : undefined}>
            <Icon name={iconOf(requirement)} />
            <div>
              <div className="clamped">
                {index + 1}. <CodeSpans text={requirement.text} />
              </div>
              <div className="muted">
                <CodeSpans text={statusOf(requirement)} />
              </div>
            </div>
          </li>
        ))}
      </ol>
    </section>
  );
}

function iconOf(requirement: TracedRequirement): string {
  if (isUncovered(requirement)) return "warning";
  return requirement.goals.length > 0 || requirement.isDone ? "pass" : "debug-step-over";
}

function statusOf({ goals, deferred, isDone }: TracedRequirement): string {
  if (goals.length > 0) return t`Covered by ${goals.map((goal) => `G${goal}`).join(", ")}`;
  if (deferred !== undefined) return t`Deferred: ${deferred}`;
  return isDone ? t`Already done` : t`No goal covers it`;
}
