import type { Field } from "../core/changes";
import { counted } from "../core/counted";
import type { Reversal } from "./reversal";

export interface UndoneTicket {
  identifier: string;
  restored: Field[];
  removedComments: number;
  restoredComments: number;
  removedLabels: string[];
  restoredLabels: string[];
  removedTicket: boolean;
  /** Set if the tracker cannot remove it, so that it is closed instead. */
  isOnlyClosed?: boolean;
  /** The state that it stays in, because no transition leads back. */
  keptState?: string;
}

/** What an undo took back: of the ticket that it was asked about, and of all that was saved with it. */
export interface Undone extends UndoneTicket {
  others: UndoneTicket[];
  files: string[];
  /** The tickets and files that were left, because someone has changed them since. */
  spared: string[];
}

export const NOTHING_UNDONE: Omit<Undone, "identifier"> = {
  restored: [],
  removedComments: 0,
  restoredComments: 0,
  removedLabels: [],
  restoredLabels: [],
  removedTicket: false,
  others: [],
  files: [],
  spared: [],
};

const MAX_NAMED = 8;

export function undoneBy({
  ticket,
  entry,
  writes,
  commentIds,
  rewrites,
  labels,
  removedLabels,
  isStateKept,
}: Reversal): UndoneTicket {
  return {
    identifier: ticket.identifier,
    restored: writes.map(({ field }) => field),
    removedComments: commentIds.length,
    restoredComments: rewrites.length,
    removedLabels: labels,
    restoredLabels: removedLabels,
    removedTicket: entry.created !== undefined,
    ...(entry.created && ticket.team.lacks?.removal && { isOnlyClosed: true }),
    ...(isStateKept && { keptState: ticket.state.name }),
  };
}

export function describeIntent(undone: Undone): string {
  const { restored, removed } = partsOf(undone);
  const remove = onlyCloses(undone) ? "close" : "remove";
  const own = undone.removedTicket
    ? `Undo would ${remove} ${undone.identifier}, which Plan Ticket made.`
    : `Undo would restore: ${restored.join(", ") || "nothing"}${removed.length > 0 ? `; and remove the ${listOf(removed)}` : ""}.`;
  const verbs = undone.identifier ? "It would also" : "Undo would";
  const rest = describeRest(undone, [
    `${verbs} ${remove}`,
    `${verbs} take back its changes to`,
    "It would leave",
  ]);
  return [...(undone.identifier ? [own] : []), ...rest].join(" ");
}

export function describeUndone(undone: Undone): string {
  const parts = Object.entries(partsOf(undone)).flatMap(([verb, things]) =>
    things.length > 0 ? [`${verb} the ${listOf(things)}`] : [],
  );
  const removed = onlyCloses(undone) ? "Closed" : "Removed";
  const rest = describeRest(undone, [removed, "Took back the changes to", "Left"]);
  const own = undone.removedTicket
    ? `${removed} ${undone.identifier}, which Plan Ticket had made.`
    : `Undid the last save of ${undone.identifier}: ${parts.join("; ") || "it was already as before"}.`;
  return [...(parts.length > 0 || undone.removedTicket || rest.length === 0 ? [own] : []), ...rest].join(" ");
}

function onlyCloses(undone: Undone): boolean {
  return [undone, ...undone.others].some(({ isOnlyClosed }) => isOnlyClosed);
}

function describeRest(undone: Undone, [remove, restore, leave]: [string, string, string]): string[] {
  const { others, files, spared } = undone;
  const named = (wereMade: boolean) => {
    const names = others
      .filter(({ removedTicket }) => removedTicket === wereMade)
      .map(({ identifier }) => identifier);
    return names.length > MAX_NAMED ? [counted(names.length, "ticket")] : names;
  };
  const sentence = (verb: string, things: string[], end = "") =>
    things.length > 0 ? [`${verb} ${listOf(things)}${end}.`] : [];
  return [
    ...sentence(remove, named(true)),
    ...sentence(restore, [...named(false), ...files]),
    ...sentence(leave, spared, ", which someone has changed since"),
    ...[undone, ...others].flatMap(({ identifier, keptState }) =>
      keptState ? [`${identifier} stays in ${keptState}, since no transition leads back.`] : [],
    ),
  ];
}

function partsOf({ restored, restoredComments, removedComments, removedLabels, restoredLabels }: Undone) {
  const labels = (names: string[]) => names.map((name) => `label ${name}`);
  return {
    restored: [...restored, ...(restoredComments > 0 ? ["edited comment"] : []), ...labels(restoredLabels)],
    removed: [
      ...(removedComments > 0 ? [removedComments === 1 ? "comment" : `${removedComments} comments`] : []),
      ...labels(removedLabels),
    ],
  };
}

function listOf(things: string[]): string {
  return new Intl.ListFormat("en-GB").format(things);
}
