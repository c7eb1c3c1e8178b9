import { t } from "@vscode/l10n";
import { problemsIn, type Finding } from "../../src/core/checks/finding";
import { translated } from "../../src/core/words";
import { Button, Icon } from "../controls";
import { act } from "../host";
import { CodeSpans } from "../Markdown";

interface ChecksProps {
  findings: Finding[];
  /** Shown when there is no problem. */
  passed: string;
  canMend: boolean;
}

export function Checks({ findings, passed, canMend }: ChecksProps) {
  const problems = problemsIn(findings);
  return (
    <section aria-label={t`Checks`}>
      <h2>{t`Checks`}</h2>
      <ul className="checks" aria-live="polite">
        {problems.length === 0 && (
          <li>
            <Icon name="pass" />
            {passed}
          </li>
        )}
        {[...problems, ...findings.filter((finding) => !problems.includes(finding))].map(
          ({ severity, message }, index) => (
            <li key={index}>
              <Icon name={severity === "problem" ? "error" : "warning"} />
              <span>
                <span className="unseen">{translated(severity)}: </span>
                <CodeSpans text={message} />
              </span>
            </li>
          ),
        )}
      </ul>
      {problems.length > 0 && canMend && (
        <Button onClick={() => act({ type: "fixProblems" })}>{t`Have the model mend these`}</Button>
      )}
    </section>
  );
}
