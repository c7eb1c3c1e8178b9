import { t } from "@vscode/l10n";
import { ofKind, type Change, type LabelChange, type UnlabelChange } from "./changes";
import { warning, type Finding } from "./checks/finding";
import type { Catalog, Ticket } from "./ticket";

/** The labels that carry a plan from review to a pull request. */
export const STAGE_LABELS = {
  triageNeeded: "state:triage-needed",
  reviewReady: "state:review-ready",
  /** A person's approval. We never add it, and never remove it, since undoing that would add it. */
  agentReady: "state:agent-ready",
  inProgress: "state:in-progress",
  pullRequestOpened: "state:pr-opened",
};

/** Trackers match a label's name in any case, and people space it as they like. */
export function isSameLabel(left: string, right: string): boolean {
  const bare = (name: string) =>
    name
      .normalize("NFKC")
      .toLowerCase()
      .replace(/[\s\p{Cf}]/gu, "");
  return bare(left) === bare(right);
}

/** Linear makes a label that is typed as `state:agent-ready` into `agent-ready` in the group `state`. */
export function isLabelNamed({ name, group }: { name: string; group?: string }, wanted: string): boolean {
  return isSameLabel(name, wanted) || (group !== undefined && isSameLabel(`${group}:${name}`, wanted));
}

export function hasLabel(
  { labels, groupedLabels = [] }: Pick<Ticket, "labels" | "groupedLabels">,
  name: string,
): boolean {
  return [...labels, ...groupedLabels].some((label) => isSameLabel(label, name));
}

/** The change that puts a label on a ticket, unless it is there. */
export function labelling(ticket: Ticket, name: string, reason: string): LabelChange[] {
  return hasLabel(ticket, name) ? [] : [{ kind: "label", id: name, name, reason }];
}

/** The change that takes a label off a ticket, if it is there. */
export function unlabelling(ticket: Ticket, name: string, reason: string): UnlabelChange[] {
  return hasLabel(ticket, name) ? [{ kind: "unlabel", id: `no ${name}`, name, reason }] : [];
}

/**
 * Checks label changes against the tracker's labels, and marks unknown ones as new. A ticket can have only
 * one label of a group, so a label that would displace another is left out, with a warning.
 */
export function fitLabels(
  changes: Change[],
  ticket: Ticket,
  known: Catalog["labels"],
): { changes: Change[]; findings: Finding[] } {
  const leaving = ofKind(changes, "unlabel").map(({ name }) => name);
  const held = known.filter(
    (label) =>
      label.group !== undefined &&
      ticket.groupedLabels?.includes(`${label.group}:${label.name}`) &&
      !leaving.some((name) => isLabelNamed(label, name)),
  );
  const findings: Finding[] = [];
  const fitted = changes.flatMap((change): Change[] => {
    if (change.kind !== "label") return [change];
    const label = known.find((candidate) => isLabelNamed(candidate, change.name));
    if (!label) return [{ ...change, isNew: true }];
    const sameGroupLabel = held.find(({ group }) => group === label.group);
    if (!sameGroupLabel && !label.isGroup) {
      if (label.group !== undefined) held.push(label);
      return [change];
    }
    const why = sameGroupLabel
      ? t`${sameGroupLabel.name} is of the same group, ${sameGroupLabel.group ?? ""}`
      : t`it is the name of a group`;
    findings.push(warning("label-group", t`The label ${change.name} is left out, because ${why}.`));
    return [];
  });
  return { changes: fitted, findings };
}
