import type { LabelChange } from "./changes";
import type { Ticket } from "./ticket";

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
