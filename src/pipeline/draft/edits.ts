import type { Questioning } from "../../authoring/author";
import { mergeEdits, type Edits } from "../../core/merge/merge";
import { decide, type Decision } from "../../core/questions";
import { fieldsOf, type Ticket } from "../../core/ticket";
import type { Draft } from "../../store/drafts";
import type { Edit } from "../action";

/** What the user was looking at. */
interface Shown {
  ticket: Ticket;
  edits: Edits | undefined;
}

/** Any edit but a tick makes another thing of what an unfinished save had approved. */
export function edited(earlier: Draft, edit: Edit, shown: Shown): Draft {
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
      return shown.edits ? { ...draft, edits: { text: edit.text, base: shown.edits.base } } : draft;
    case "resolve":
      return { ...draft, resolutions: { ...draft.resolutions, [edit.id]: edit.resolution } };
    case "setField":
      return {
        ...draft,
        overrides: { ...draft.overrides, [edit.id]: edit.value },
        seenFields: { ...draft.seenFields, [edit.id]: valuesOf(shown.ticket)[edit.id] ?? null },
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

/** A ticket's fields but its description, by the ids of their changes. */
export function valuesOf(ticket: Ticket): NonNullable<Draft["seenFields"]> {
  const { priority, estimate, project, state } = fieldsOf(ticket);
  return { priority, estimate, project, state };
}

/** All that the user has put in, apart from their answers to one author's questions. */
export function choicesIn(draft: Draft): Partial<Draft> {
  const { jobState, pinned, dropped, attachments, keepsAnswers } = draft;
  const { edits, resolutions, overrides, seenFields, unticked, opted } = draft;
  return {
    ...{ jobState, pinned, dropped, attachments, keepsAnswers },
    ...{ edits, resolutions, overrides, seenFields, unticked, opted },
  };
}

/** Takes the user's choices over to another author's draft. What that has already been written from stays. */
export function withChoices(stored: Draft, choices: Partial<Draft> = {}): Draft {
  if (!(stored.work ?? stored.interview ?? stored.edits)) return { ...stored, ...choices };
  return {
    ...stored,
    edits: bothEdits(stored.edits, choices.edits),
    resolutions: { ...stored.resolutions, ...choices.resolutions },
    overrides: { ...stored.overrides, ...choices.overrides },
    unticked: choices.unticked ?? stored.unticked,
    opted: choices.opted ?? stored.opted,
  };
}

/** Both are the user's, so where they overlap, both stay. */
function bothEdits(stored: Draft["edits"], carried: Draft["edits"]): Draft["edits"] {
  if (!stored || carried?.base === undefined || carried.text === stored.text) return stored ?? carried;
  const edits = { text: carried.text, base: carried.base };
  const { conflicts } = mergeEdits(edits, stored.text, {});
  const resolutions = Object.fromEntries(conflicts.map(({ id }) => [id, "both" as const]));
  return { ...stored, text: mergeEdits(edits, stored.text, resolutions).text };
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
  const unticked = draft.factsDigest === undefined ? draft.unticked : [];
  return { ...draft, factsDigest, work: undefined, commandRun: undefined, unticked };
}

export function answeredRounds({ earlierInterviews = [], interview }: Draft): Decision[][] {
  return [...earlierInterviews, ...(interview?.isSubmitted ? [interview] : [])].map(
    ({ questions, answers }) => questions.map((question) => decide(question, answers)),
  );
}

/** Someone who answered none of a round's questions is not asked another, and nobody is once there is a result. */
export function questioningOf(draft: Draft): Questioning {
  const rounds = answeredRounds(draft);
  const isOver = draft.work ?? (draft.keepsAnswers || rounds.at(-1)?.every(({ assumed }) => assumed));
  return { mayAsk: !isOver, roundsAsked: rounds.length };
}
