import { t } from "@vscode/l10n";
import type { Naming } from "./identifier";

export const TRACKER_NAMES = ["local", "linear", "github", "jira"] as const;
export type TrackerName = (typeof TRACKER_NAMES)[number];

/** What the fronts must know of each tracker without loading its code. */
export const TRACKERS: Record<TrackerName, { title: string; naming: Naming }> = {
  local: { title: t`local tickets`, naming: "key" },
  linear: { title: "Linear", naming: "key" },
  github: { title: "GitHub", naming: "number" },
  jira: { title: "Jira", naming: "key" },
};
