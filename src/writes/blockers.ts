import { t } from "@vscode/l10n";
import { problem, type Finding } from "../core/checks/finding";
import { unresolved, type MergeConflict } from "../core/merge/conflict";
import type { Review } from "../pipeline/state";

/** What stands in the way of saving. Unlike the checks' problems, these cannot be overruled. */
export function blockersOf(review: Review): Finding[] {
  return [
    ...review.outdated.map((reason) => problem("outdated", reason)),
    ...unresolved(review).map((conflict) => problem("conflict", describeConflict(conflict))),
  ];
}

export function describeConflict({ kind, place }: MergeConflict): string {
  if (kind === "field") return t`${place}: you chose one value, and someone else has set another.`;
  const what =
    kind === "edit"
      ? t`You edited this passage, and it has changed since.`
      : t`Someone edited this passage in the ticket, and the new text changes it too.`;
  return place ? `${place}: ${what}` : what;
}

/** What each version of a conflict is called. */
export function sidesOf({ kind }: MergeConflict): { current: string; incoming: string } {
  if (kind === "plan") return { current: t`In the ticket`, incoming: t`New version` };
  return { current: t`Your version`, incoming: kind === "edit" ? t`New version` : t`In the ticket` };
}
