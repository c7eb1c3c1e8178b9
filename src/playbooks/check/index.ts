import { t } from "@vscode/l10n";
import * as z from "zod";
import { problemsIn } from "../../core/checks/finding";
import { describeFileChange } from "../../core/plan/changed-file";
import { requirePlan } from "../../core/plan/saved";
import { isOpen, type Ticket } from "../../core/ticket";
import { amountOf } from "../../core/words";
import type { Playbook } from "../../pipeline/playbook";
import type { ScopeFile } from "../../pipeline/proposal";
import { inspect, type Inspection } from "./inspection";

/** Checks a saved plan against the code, writing nothing. `base` is the branch the work merges into. */
export function checkPlaybook(base?: string): Playbook<null, Inspection> {
  return {
    name: "check",
    searches: false,
    reads: ["names"],
    isTransient: true,
    storedSchema: z.null(),
    study: (ticket, repository) => inspect(requirePlan(ticket), ticket, repository, base),
    offline: { write: () => Promise.resolve(null) },

    propose(_result, { ticket, facts }) {
      const { saved, drift, findings } = facts;
      return {
        text: saved.text,
        isDraft: saved.plan.isDraft ?? false,
        headline: headlineOf(facts, ticket),
        files: scopeOf(facts),
        comparison: drift.comparison,
        findings,
        changes: [],
        summary: [],
        report: {
          stale: drift.changed.map(({ path }) => path),
          changed: drift.changed,
          commit: drift.commit ?? saved.commit ?? null,
          compared: drift.comparison !== undefined,
        },
      };
    },
  };
}

function headlineOf({ saved, drift, findings }: Inspection, ticket: Ticket): string {
  const problems = problemsIn(findings).length;
  const verdict =
    problems > 0 ? t`The plan has ${amountOf(problems, "problem")}` : t`The plan passes its checks`;
  if (!isOpen(ticket)) {
    return t`${verdict}. ${ticket.identifier} is ${ticket.state.name}, so it cannot be stale.`;
  }
  if (!drift.comparison) return t`${verdict}. Whether it is stale is unknown.`;
  const since = t`since ${saved.commit?.slice(0, 7) ?? ""}${drift.comparison.to ? t`, this branch's own work aside` : ""}`;
  return drift.changed.length > 0
    ? t`The plan is stale: ${amountOf(drift.changed.length, "cited file")} changed ${since}.`
    : t`${verdict}, and no file that it cites has changed ${since}.`;
}

function scopeOf({ files, drift }: Inspection): ScopeFile[] {
  const changed = drift.changed.map((file): ScopeFile => ({
    ...file,
    status: "changed",
    note: describeFileChange(file),
  }));
  const others = files.filter(({ path }) => !changed.some((file) => file.path === path));
  return [
    ...changed,
    ...others.map((file): ScopeFile => (drift.comparison ? { ...file, status: "unchanged" } : file)),
  ];
}
