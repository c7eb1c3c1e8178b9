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

export function hasLabel({ labels }: { labels: readonly string[] }, name: string): boolean {
  return labels.some((label) => isSameLabel(label, name));
}
