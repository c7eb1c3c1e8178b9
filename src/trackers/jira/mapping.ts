// Maps a site's own statuses and priorities to ours.

import { isSameWord } from "../../core/spelling";
import type { State } from "../../core/ticket";
import type { Status } from "./replies";

const READY = /(?<!\bnot (yet )?)\b(selected|ready|planned|next)\b/i;
const TO_DO = /^(to ?do|해야 할 일)$/i;
const BACKLOG = /backlog|백로그/i;
const CANCELED = /cancel|won.?t|reject|declin|abandon|invalid|취소/i;
const RANKS = [
  /^(highest|blocker|urgent)$/i,
  /^(high|critical)$/i,
  /^(medium|major|normal)$/i,
  /^(low|lowest|minor|trivial)$/i,
];

/** `all` are the project's statuses. If none is named as a backlog, To Do counts as the backlog. */
export function stateOf(status: Status, all: Status[], todoState: string | undefined): State {
  const { id, name } = status;
  const position = name.toLowerCase() === "in progress" ? -1 : all.findIndex((other) => other.id === id);
  return { id, name, position, type: typeOf(status, all, todoState) };
}

/** Ranks priorities, given highest first, from 1 to 4: by name if it is a common one, or else by position. */
export function ranked<Priority extends { name: string }>(
  priorities: Priority[],
): (Priority & { rank: number })[] {
  const count = priorities.length;
  return priorities.map((priority, index) => {
    const byPlace = count > 4 ? Math.min(4, Math.ceil(((index + 1) * 5) / count)) : index + 5 - count;
    return { ...priority, rank: RANKS.findIndex((pattern) => pattern.test(priority.name)) + 1 || byPlace };
  });
}

function typeOf({ name, statusCategory }: Status, all: Status[], todoState: string | undefined): string {
  if (statusCategory.key === "indeterminate") return "started";
  if (statusCategory.key === "done") {
    if (/duplicate/i.test(name)) return "duplicate";
    return CANCELED.test(name) ? "canceled" : "completed";
  }
  const isReady =
    (todoState !== undefined && isSameWord(name, todoState)) ||
    READY.test(name) ||
    (TO_DO.test(name) && all.some((other) => BACKLOG.test(other.name)));
  if (isReady) return "unstarted";
  return /triage/i.test(name) ? "triage" : "backlog";
}
