import { named } from "../core/collections";
import { github } from "../trackers/github/provider";
import { jira } from "../trackers/jira/provider";
import { linear } from "../trackers/linear/provider";
import { local } from "../trackers/local/provider";
import type { TrackerProvider } from "../trackers/provider";

export type { TrackerProvider } from "../trackers/provider";

export const TRACKERS: readonly TrackerProvider[] = [local, linear, github, jira];

export const TRACKER_NAMES = TRACKERS.map(({ name }) => name);

export function trackerNamed(name: string): TrackerProvider {
  return named(TRACKERS, name);
}
