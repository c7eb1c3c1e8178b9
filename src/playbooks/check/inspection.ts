import { t } from "@vscode/l10n";
import { warning, type Finding } from "../../core/checks/finding";
import { checkPlan } from "../../core/checks/plan";
import { isTraced } from "../../core/plan/criteria";
import { criteriaOfSaved } from "../../core/plan/earlier-numbering";
import type { SavedPlan } from "../../core/plan/saved";
import type { Plan, TouchedFile } from "../../core/plan/schema";
import { coverageOf, touchedFiles } from "../../core/plan/touched-files";
import { combinedMarkOf } from "../../core/plan/stamp";
import type { Ticket } from "../../core/ticket";
import { amountOf } from "../../core/words";
import { codeFactsOf } from "../../explore/code-facts";
import { driftOf, type Drift } from "../../explore/drift";
import type { Repository } from "../../explore/repository";
import { snapshotAt } from "../../explore/snapshot";
import { uncommittedMarks } from "../../explore/uncommitted";
import { listedPlan, peoplesWords } from "../plan/check";

/** The result of checking a saved plan against the code again. */
export interface Inspection {
  saved: SavedPlan<Plan>;
  /** The files that the plan touches. */
  files: TouchedFile[];
  drift: Drift;
  findings: Finding[];
}

export async function inspect(
  saved: SavedPlan<Plan>,
  ticket: Ticket,
  repository: Repository,
  base?: string,
): Promise<Inspection> {
  const drift = await driftOf(saved, ticket, repository.revisions, base);
  // If the plan was made on uncommitted edits, no commit has the code as the plan saw it.
  const before = saved.uncommitted.length === 0 ? drift.before : undefined;
  const code = before ? await snapshotAt(before, repository) : repository;
  const plan = await listedPlan(saved.plan, code);
  const context = {
    facts: codeFactsOf(code),
    commit: saved.commit,
    required: [],
    keptText: saved.text,
    // A plan that gives no numbers was not asked to, and may be older than the requirements.
    criteria: isTraced(plan) ? criteriaOfSaved(plan, ticket) : [],
    ticketText: peoplesWords(ticket),
  };
  const wasMadeMidWork = drift.comparison && drift.comparison.from !== drift.commit;
  const showsWork = drift.holdsWork && (!before || wasMadeMidWork);
  const findings = (await checkPlan(plan, context)).filter(
    (finding) => finding.kind !== "no-commit" && !(showsWork && mayResultFromPlannedWork(finding, plan)),
  );
  const unknown = drift.whyUnknown
    ? [
        warning(
          "unknown-commit",
          t`${drift.whyUnknown} Until then nothing shows whether its files have changed, but the other checks ran.`,
        ),
      ]
    : [];
  return {
    saved,
    files: touchedFiles(plan.steps),
    drift,
    findings: [...unknown, ...(await lostEdits(saved, drift, repository)), ...findings],
  };
}

/**
 * Warns if uncommitted edits that the plan was made on are gone. Only their hashes (marks) are stored, so the
 * files can be counted but not named.
 */
async function lostEdits(
  { uncommitted, cited }: SavedPlan,
  drift: Drift,
  { revisions }: Repository,
): Promise<Finding[]> {
  if (uncommitted.length === 0 || drift.holdsWork || !drift.comparison || drift.changed.length > 0) return [];
  const marks = await uncommittedMarks(cited, drift.comparison.from, revisions);
  const lost = uncommitted.filter((mark) => ![...marks, combinedMarkOf(marks)].includes(mark)).length;
  if (lost === 0) return [];
  const message = t`The plan was made on uncommitted edits to ${amountOf(lost, "cited file")}, which this checkout lacks. Get them, or plan again.`;
  return [warning("lost-edits", message)];
}

/** Whether carrying the plan out could itself have caused a finding. */
export function mayResultFromPlannedWork({ kind, path }: Finding, { steps }: Plan): boolean {
  if (kind === "missing-file") {
    return steps.some(
      (step) => (step.change === "delete" || step.change === "move") && coverageOf([step])(path ?? ""),
    );
  }
  return ["file-exists", "missing-symbol", "misplaced-symbol", "still-imported"].includes(kind);
}
