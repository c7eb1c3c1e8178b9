import { t } from "@vscode/l10n";
import type { Field, Value } from "../../core/changes";
import { Failure } from "../../core/failure";
import { isSameLabel, STAGE_LABELS } from "../../core/labels";
import type { State, Team } from "../../core/ticket";
import type { TeamSettings } from "../../store/settings";
import type { Issue } from "./replies";

const state = (name: string, type: string, position = 0): State => ({ id: name, name, type, position });

const BACKLOG = state("Backlog", "backlog");
const TODO = state("Todo", "unstarted");
const IN_PROGRESS = state("In Progress", "started");
const IN_REVIEW = state("In Review", "started", 1);
const DONE = state("Done", "completed");
const CANCELED = state("Canceled", "canceled");
const DUPLICATE = state("Duplicate", "duplicate");

export const STATES = [BACKLOG, TODO, IN_PROGRESS, IN_REVIEW, DONE, CANCELED, DUPLICATE];

/** From a closed state to the reason that GitHub gives for it. */
export const CLOSING_REASONS = new Map<Value, string>([
  [DONE.id, "completed"],
  [CANCELED.id, "not_planned"],
  [DUPLICATE.id, "duplicate"],
]);

const POINTS = [1, 2, 3, 5, 8, 13];

/**
 * The labels that stand for priority, estimate and the open states. If an issue has two labels for one field,
 * the one listed first here wins.
 */
export class FieldLabels {
  private readonly families: Partial<Record<Field, Map<Value, string>>>;

  constructor(names: TeamSettings["githubLabels"] = {}) {
    const estimates =
      names.estimates ?? Object.fromEntries(POINTS.map((points) => [points, `estimate:${points}`]));
    this.families = {
      priority: new Map(
        (["urgent", "high", "medium", "low"] as const).map((key, index) => [
          index + 1,
          names[key] ?? `priority:${key}`,
        ]),
      ),
      estimate: new Map(Object.entries(estimates).map(([points, name]) => [Number(points), name])),
      state: new Map([
        [IN_REVIEW.id, STAGE_LABELS.pullRequestOpened],
        [IN_PROGRESS.id, names.inProgress ?? STAGE_LABELS.inProgress],
        [TODO.id, names.todo ?? "state:todo"],
      ]),
    };
    const all = Object.values(this.families).flatMap((family) => [...family.values()]);
    const repeated = all.find((name, index) => all.findIndex((other) => isSameLabel(other, name)) < index);
    if (repeated) {
      throw new Failure("setup", t`In githubLabels, the label ${repeated} stands for two things.`);
    }
  }

  get estimateScale(): Team["estimateScale"] {
    return [...(this.families.estimate?.keys() ?? [])].map((value) => ({
      value: Number(value),
      label: String(value),
    }));
  }

  nameFor(field: Field, value: Value): string | undefined {
    return this.families[field]?.get(value);
  }

  /** Those of the labels that stand for this field. */
  among(labels: string[], field: Field): string[] {
    const names = [...(this.families[field]?.values() ?? [])];
    return labels.filter((label) => names.some((name) => isSameLabel(name, label)));
  }

  read({ labels, state: openness, state_reason: reason }: Issue) {
    const valueOf = (field: Field) =>
      [...(this.families[field] ?? [])].find(([, name]) =>
        labels.some((label) => isSameLabel(label, name)),
      )?.[0];
    const stateId =
      openness === "open"
        ? (valueOf("state") ?? BACKLOG.id)
        : [...CLOSING_REASONS].find(([, other]) => other === reason)?.[0];
    const estimate = valueOf("estimate");
    return {
      priority: Number(valueOf("priority") ?? 0),
      estimate: estimate === undefined ? null : Number(estimate),
      state: STATES.find(({ id }) => id === stateId) ?? DONE,
    };
  }
}
