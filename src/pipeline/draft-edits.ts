import { unique } from "../core/collections";
import { decide, type Decision } from "../core/questions";
import type { Ticket } from "../core/ticket";
import type { Draft, Work } from "../store/drafts";
import type { Author } from "./author";
import type { Playbook } from "./playbook";
import type { Edit } from "./state";

/** Any edit but a tick makes another thing of what an unfinished save had approved. */
export function edited(earlier: Draft, edit: Edit): Draft {
  const draft = edit.type === "tick" ? earlier : { ...earlier, approved: undefined };
  const withItem = (items: string[], item: string, isIn: boolean) => [
    ...items.filter((other) => other !== item),
    ...(isIn ? [item] : []),
  ];
  const othersThan = (path: string) => draft.attachments.filter((attachment) => attachment.path !== path);
  switch (edit.type) {
    case "chooseFile":
      return {
        ...draft,
        pinned: withItem(draft.pinned, edit.path, edit.choice === "pinned"),
        dropped: withItem(draft.dropped, edit.path, edit.choice === "dropped"),
      };
    case "attach":
      return { ...draft, attachments: [...othersThan(edit.path), { path: edit.path, text: edit.text }] };
    case "detach":
      return { ...draft, attachments: othersThan(edit.path) };
    case "editText":
      return { ...draft, work: draft.work && { ...draft.work, editedText: edit.text } };
    case "setField":
      return {
        ...draft,
        overrides: { ...draft.overrides, [edit.id]: edit.value },
        unticked: withItem(draft.unticked, edit.id, false),
      };
    case "tick":
      return {
        ...draft,
        unticked: withItem(draft.unticked, edit.id, !edit.isTicked),
        opted: withItem(draft.opted ?? [], edit.id, edit.isTicked),
      };
  }
}

/**
 * Brings a draft up to date with the ticket as it now is. Text edited over the old description would
 * wipe the newer one, so the edits are folded into the result, which is then laid over the new text.
 */
export function rebased<Result>(
  draft: Draft,
  ticket: Ticket,
  language: string,
  playbook: Playbook<Result>,
  author: Author<Result>,
): Draft {
  const { work } = draft;
  if (!work) return draft;
  const basis = basisOf(ticket);
  const hasChanged = work.basis.title !== basis.title || work.basis.description !== basis.description;
  if (!hasChanged && work.language === language) return draft;
  const request = hasChanged
    ? "The ticket has changed since this was written. Make the result fit it."
    : "Write it in the language that the task names.";
  const folded = {
    author: work.author,
    language,
    basis,
    result: resultOf(work, playbook),
    isHandEdited: isHandEdited(draft),
  };
  return {
    ...draft,
    // Free text cannot be folded in. It keeps its old basis until the author has revised it.
    work: playbook.editing === "free" ? work : folded,
    // After an unfinished save, the change is most likely our own.
    revision:
      author.kind === "model" && !draft.saveId
        ? unique([...(draft.revision?.split("\n") ?? []), request])
            .filter(Boolean)
            .join("\n")
        : draft.revision,
  };
}

/** Questions that were put but never answered give way to the answers that the ticket records. */
export function keepingAnswers(draft: Draft): Draft {
  return {
    ...draft,
    keepsAnswers: true,
    interview: draft.interview?.isSubmitted ? draft.interview : undefined,
  };
}

/** Drops what was written, or run, for other facts than these. */
export function forFacts(draft: Draft, factsDigest: string | undefined): Draft {
  return { ...draft, factsDigest, work: undefined, revision: undefined, commandRun: undefined, unticked: [] };
}

export function answeredRounds({ earlierInterviews = [], interview }: Draft): Decision[][] {
  return [...earlierInterviews, ...(interview?.isSubmitted ? [interview] : [])].map(
    ({ questions, answers }) => questions.map((question) => decide(question, answers)),
  );
}

/** Someone who answered none of a round's questions is not asked another. */
export function roundsAsked(draft: Draft): number {
  const rounds = answeredRounds(draft);
  const isOver = draft.work ?? (draft.keepsAnswers || rounds.at(-1)?.every(({ assumed }) => assumed));
  return isOver ? Infinity : rounds.length;
}

export function isHandEdited({ work }: Draft): boolean {
  return work?.editedText !== undefined || work?.isHandEdited === true;
}

export function basisOf({ title, description }: Ticket): Work["basis"] {
  return { title, description };
}

export function resultOf<Result>(
  { result, editedText, basis }: Work,
  { storedSchema, editing }: Playbook<Result>,
): Result {
  const written = storedSchema.parse(result);
  return editedText !== undefined && typeof editing === "object"
    ? editing.reread(editedText, basis.description, written)
    : written;
}
