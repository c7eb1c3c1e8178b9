import { t } from "@vscode/l10n";
import type { Change } from "../../core/changes";
import { warning, type Finding } from "../../core/checks/finding";
import { isOwnFile } from "../../core/own-files";
import { isUnder } from "../../core/paths";
import { amountOf } from "../../core/words";
import type { JobContext } from "../../pipeline/job-context";

/**
 * An optional commit on the new branch `name`, with warnings about uncommitted files and branch name clashes.
 * `branches` are further branch names that the document proposes.
 */
export async function commitOffer(
  name: string,
  message: string,
  { repository, commit, phrases }: JobContext,
  branches: string[] = [],
): Promise<{ changes: Change[]; findings: Finding[] }> {
  if (!commit) return { changes: [], findings: [] };
  const { revisions } = repository;
  const [existing, changed] = await Promise.all([revisions.branches(), revisions.changes({ from: commit })]);
  const isTaken = (wanted: string) =>
    existing.some(
      (branch) =>
        !(branch.isCurrent && branch.name === wanted) &&
        (isUnder(branch.name, wanted) || isUnder(wanted, branch.name)),
    );
  const uncommitted = changed.filter(({ path }) => !isOwnFile(path)).length;
  return {
    changes: isTaken(name)
      ? []
      : [{ kind: "commit", id: "commit", name, message, reason: phrases.documents.commit }],
    findings: [
      ...(uncommitted > 0
        ? [
            warning(
              "uncommitted",
              t`This is written against uncommitted changes to ${amountOf(uncommitted, "file")}.`,
            ),
          ]
        : []),
      ...[name, ...branches]
        .filter(isTaken)
        .map((branch) => warning("branch-taken", t`The branch \`${branch}\` clashes with one that exists.`)),
    ],
  };
}
