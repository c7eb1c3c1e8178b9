// Small words for messages and labels, in the editor's language. What goes into a ticket is in `phrases`.

import { t } from "@vscode/l10n";

/** Names that also serve as data, and so stay English until they are shown. */
const WORDS: Record<string, string | undefined> = {
  description: t`description`,
  priority: t`priority`,
  estimate: t`estimate`,
  project: t`project`,
  state: t`state`,
  title: t`title`,
  comment: t`comment`,
  blockers: t`blockers`,
  add: t`add`,
  modify: t`modify`,
  delete: t`delete`,
  move: t`move`,
  done: t`done`,
  missing: t`missing`,
  unplanned: t`unplanned`,
  problem: t`problem`,
  warning: t`warning`,
  valid: t`valid`,
  invalid: t`invalid`,
  asking: t`asking`,
  failed: t`failed`,
  saved: t`saved`,
  "still there": t`still there`,
  "not added": t`not added`,
  gone: t`gone`,
  "not moved": t`not moved`,
  "not changed": t`not changed`,
  "no change seen": t`no change seen`,
  "No priority": t`No priority`,
  Urgent: t`Urgent`,
  High: t`High`,
  Medium: t`Medium`,
  Low: t`Low`,
  Planned: t`Planned`,
  "Not planned": t`Not planned`,
};

const AMOUNTS = {
  change: (count: number) => (count === 1 ? t`1 change` : t`${count} changes`),
  "cited file": (count: number) => (count === 1 ? t`1 cited file` : t`${count} cited files`),
  file: (count: number) => (count === 1 ? t`1 file` : t`${count} files`),
  goal: (count: number) => (count === 1 ? t`1 goal` : t`${count} goals`),
  "new comment": (count: number) => (count === 1 ? t`1 new comment` : t`${count} new comments`),
  "planned file": (count: number) => (count === 1 ? t`1 planned file` : t`${count} planned files`),
  "other file": (count: number) => (count === 1 ? t`1 other file` : t`${count} other files`),
  problem: (count: number) => (count === 1 ? t`1 problem` : t`${count} problems`),
  ticket: (count: number) => (count === 1 ? t`1 ticket` : t`${count} tickets`),
  "unanswered comment": (count: number) =>
    count === 1 ? t`1 unanswered comment` : t`${count} unanswered comments`,
};

/** The locale for `Intl`. Each translation bundle translates this string to its own locale code. */
export const LOCALE = t`en-GB`;

export function translated(name: string): string {
  return WORDS[name] ?? name;
}

export function amountOf(count: number, noun: keyof typeof AMOUNTS): string {
  return AMOUNTS[noun](count);
}

export function listOf(things: string[], type: Intl.ListFormatType = "conjunction"): string {
  return new Intl.ListFormat(LOCALE, { type }).format(things);
}
