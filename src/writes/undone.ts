import { t } from "@vscode/l10n";
import type { Field } from "../core/changes";
import { amountOf, listOf, translated } from "../core/words";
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

export function takesBackAnything(undone: UndoneTicket): boolean {
  const { restored, removed } = partsOf(undone);
  return undone.removedTicket || restored.length + removed.length > 0;
}

export function describeIntent(undone: Undone): string {
  const { identifier, removedTicket } = undone;
  const { restored, removed } = partsOf(undone);
  const closes = onlyCloses(undone);
  const fields = restored.join(", ") || t`nothing`;
  const createdSentence = closes
    ? t`Undo would close ${identifier}, which Plan Ticket made.`
    : t`Undo would remove ${identifier}, which Plan Ticket made.`;
  const changedSentence =
    removed.length > 0
      ? t`Undo would restore: ${fields}; and remove the ${listOf(removed)}.`
      : t`Undo would restore: ${fields}.`;
  const subject = identifier ? t`It would also` : t`Undo would`;
  const rest = describeRest(undone, {
    remove: (list) => (closes ? t`${subject} close ${list}.` : t`${subject} remove ${list}.`),
    restore: (list) => t`${subject} take back its changes to ${list}.`,
    leave: (list) => t`It would leave ${list}, which someone has changed since.`,
  });
  return [...(identifier ? [removedTicket ? createdSentence : changedSentence] : []), ...rest].join(" ");
}

export function describeUndone(undone: Undone): string {
  const { identifier, removedTicket } = undone;
  const { restored, removed } = partsOf(undone);
  const closes = onlyCloses(undone);
  const parts = [
    ...(restored.length > 0 ? [t`restored the ${listOf(restored)}`] : []),
    ...(removed.length > 0 ? [t`removed the ${listOf(removed)}`] : []),
  ];
  const createdSentence = closes
    ? t`Closed ${identifier}, which Plan Ticket had made.`
    : t`Removed ${identifier}, which Plan Ticket had made.`;
  const changedSentence = t`Undid the last save of ${identifier}: ${parts.join("; ") || t`it was already as before`}.`;
  const rest = describeRest(undone, {
    remove: (list) => (closes ? t`Closed ${list}.` : t`Removed ${list}.`),
    restore: (list) => t`Took back the changes to ${list}.`,
    leave: (list) => t`Left ${list}, which someone has changed since.`,
  });
  const hasOwn = parts.length > 0 || removedTicket || rest.length === 0;
  return [...(hasOwn ? [removedTicket ? createdSentence : changedSentence] : []), ...rest].join(" ");
}

function onlyCloses(undone: Undone): boolean {
  return [undone, ...undone.others].some(({ isOnlyClosed }) => isOnlyClosed);
}

type Sentence = (list: string) => string;

function describeRest(undone: Undone, say: Record<"remove" | "restore" | "leave", Sentence>): string[] {
  const { others, files, spared } = undone;
  const named = (wereMade: boolean) => {
    const names = others
      .filter(({ removedTicket }) => removedTicket === wereMade)
      .map(({ identifier }) => identifier);
    return names.length > MAX_NAMED ? [amountOf(names.length, "ticket")] : names;
  };
  const ifAny = (sentence: Sentence, things: string[]) =>
    things.length > 0 ? [sentence(listOf(things))] : [];
  return [
    ...ifAny(say.remove, named(true)),
    ...ifAny(say.restore, [...named(false), ...files]),
    ...ifAny(say.leave, spared),
    ...[undone, ...others].flatMap(({ identifier, keptState }) =>
      keptState ? [t`${identifier} stays in ${keptState}, since no transition leads back.`] : [],
    ),
  ];
}

function partsOf({
  restored,
  restoredComments,
  removedComments,
  removedLabels,
  restoredLabels,
}: UndoneTicket) {
  const labels = (names: string[]) => names.map((name) => t`label ${name}`);
  const comments = removedComments === 1 ? t`comment` : t`${removedComments} comments`;
  return {
    restored: [
      ...restored.map(translated),
      ...(restoredComments > 0 ? [t`edited comment`] : []),
      ...labels(restoredLabels),
    ],
    removed: [...(removedComments > 0 ? [comments] : []), ...labels(removedLabels)],
  };
}
