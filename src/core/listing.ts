import { t } from "@vscode/l10n";
import type { Named, State, TicketSummary } from "./ticket";
import { LOCALE } from "./words";

/** One user in one Linear workspace. */
export interface Account {
  workspaceId: string;
  workspace: string;
  urlKey: string;
  userId: string;
  email: string;
}

export type PlanMark = "plan" | "draft";

/** An issue as lists store it. Names live in the directory, so that a rename touches no row. */
export interface Row {
  id: string;
  number: number;
  title: string;
  priority: number;
  updatedAt: string;
  teamId: string;
  stateId: string;
  assigneeId?: string;
  projectId?: string;
  cycleId?: string;
  previousIdentifiers?: string[];
  plan?: PlanMark;
}

export interface Directory {
  teams: (Named & { key: string })[];
  states: State[];
  users: Named[];
  projects: Named[];
  cycles: { id: string; startsAt: string; endsAt: string }[];
}

/** A workspace's issues as one source knew them at one time. */
export interface Layer {
  asOf: string;
  directory: Directory;
  rows: Row[];
}

export interface ListedTicket extends TicketSummary {
  updatedAt?: string;
  /** Used to detect a change where there is no `updatedAt`, as for local tickets. */
  descriptionHash?: string;
  team?: string;
  assignee?: string;
  project?: string;
  isMine?: boolean;
  isInCurrentCycle?: boolean;
  previousIdentifiers?: string[];
  plan?: PlanMark;
}

/** Where tickets came from, and how old they are. */
export interface ListingSource {
  source: "local" | "cache" | "mirror" | "api";
  /** The tracker's name, if it is not Linear. */
  service?: string;
  /** Null for local tickets, which are never out of date. */
  asOf: string | null;
  /** Whether the server has just confirmed them. */
  isReconciled: boolean;
  workspace?: string;
  warnings: string[];
}

export interface Listing extends ListingSource {
  /** Tickets from a server are sorted most recently updated first. */
  tickets: ListedTicket[];
}

const SOURCE_NAMES = {
  local: t`local tickets`,
  cache: t`the Linear app's cache`,
  mirror: t`the saved list`,
  api: "Linear",
};
const UNITS: [Intl.RelativeTimeFormatUnit, number][] = [
  ["day", 86_400_000],
  ["hour", 3_600_000],
  ["minute", 60_000],
];

export function describeProvenance(
  { source, service, asOf, isReconciled, workspace }: ListingSource,
  now: number,
): string {
  const from = t`From ${service ?? SOURCE_NAMES[source]}${workspace ? ` (${workspace})` : ""}`;
  if (asOf === null) return from;
  const age = ageOf(asOf, now);
  return isReconciled && source !== "api" ? t`${from}, checked with Linear ${age}` : t`${from}, as of ${age}`;
}

export function ageOf(time: string, now: number): string {
  const elapsed = now - Date.parse(time);
  const [unit, size] = UNITS.find(([, milliseconds]) => elapsed >= milliseconds) ?? [];
  if (!unit || !size) return t`just now`;
  return new Intl.RelativeTimeFormat(LOCALE).format(-Math.floor(elapsed / size), unit);
}
