import type { Ticket } from "../core/ticket";
import type { Draft, Work } from "../store/drafts";
import type { Author } from "./author";
import type { Playbook } from "./playbook";
import { resultOf } from "./review";
import type { Edit } from "./state";

export function edited(draft: Draft, edit: Edit): Draft {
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
      return { ...draft, unticked: withItem(draft.unticked, edit.id, !edit.isTicked) };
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
  return {
    ...draft,
    work: {
      author: work.author,
      language,
      basis,
      result: resultOf(work, playbook),
      isHandEdited: isHandEdited(draft),
    },
    // After an unfinished save, the change is most likely our own.
    revision:
      author.kind === "model" && !draft.saveId
        ? [draft.revision, request].filter(Boolean).join("\n")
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

export function isHandEdited({ work }: Draft): boolean {
  return work?.editedText !== undefined || work?.isHandEdited === true;
}

export function basisOf({ title, description }: Ticket): Work["basis"] {
  return { title, description };
}
