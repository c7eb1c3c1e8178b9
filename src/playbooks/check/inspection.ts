import { resolvePaths } from "../../core/checks/files";
import { warning, type Finding } from "../../core/checks/finding";
import { checkPlan } from "../../core/checks/plan";
import type { SavedPlan } from "../../core/plan/saved";
import type { Plan } from "../../core/plan/schema";
import type { Ticket } from "../../core/ticket";
import { driftOf, type Drift } from "../../explore/drift";
import type { Repository } from "../../explore/repository";
import { snapshotAt } from "../../explore/snapshot";

/** A saved plan, held against the code again. */
export interface Inspection {
  saved: SavedPlan<Plan>;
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
  // No commit shows what a plan saw of uncommitted files.
  const before = saved.uncommitted.length === 0 ? drift.before : undefined;
  const facts = before ? await snapshotAt(before, repository) : repository;
  const plan = resolvePaths(saved.plan, facts.files);
  const context = { repository: facts, commit: saved.commit, required: [], keptText: saved.text };
  const findings = (await checkPlan(plan, context)).filter(
    (finding) => finding.kind !== "no-commit" && !(drift.holdsWork && !before && mayBeTheWork(finding, plan)),
  );
  const unknown = drift.whyUnknown
    ? [
        warning(
          "unknown-commit",
          `${drift.whyUnknown} Until then nothing shows whether its files have changed, but the other checks ran.`,
        ),
      ]
    : [];
  return { saved, drift, findings: [...unknown, ...findings] };
}

/** Whether carrying the plan out could itself have caused a finding. */
function mayBeTheWork({ kind, path }: Finding, { steps }: Plan): boolean {
  if (kind === "missing-file") return steps.some((step) => step.path === path && step.change === "delete");
  return ["file-exists", "missing-symbol", "misplaced-symbol"].includes(kind);
}
