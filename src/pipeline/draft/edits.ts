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

/** Applies an edit to the draft. Any edit except a tick cancels the approval of an unfinished save. */
export function edited(earlier: Draft, edit: Edit, shown: Shown): Draft {
  const draft = edit.type === "tick" ? earlier : { ...earlier, approved: undefined };
  const withItem = (items: string[], item: string, isIn: boolean) => [
    ...items.filter((other) => other !== item),
    ...(isIn ? [item] : []),
  ];
  const attachmentsExcept = (path: string) =>
    draft.attachments.filter((attachment) => attachment.path !== path);
  switch (edit.type) {
    case "chooseFile":
      return {
        ...draft,
        pinned: withItem(draft.pinned, edit.path, edit.choice === "pinned"),
        dropped: withItem(draft.dropped, edit.path, edit.choice === "dropped"),
      };
    case "attach":
      return {
        ...draft,
        attachments: [...attachmentsExcept(edit.path), { path: edit.path, text: edit.text }],
      };
    case "detach":
      return { ...draft, attachments: attachmentsExcept(edit.path) };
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

/** A ticket's fields other than its description, keyed by the id of the change that sets each. */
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

/** Copies the user's choices to another author's draft. One already in progress keeps its own inputs. */
export function withChoices(stored: Draft, choices: Partial<Draft> = {}): Draft {
  if (!(stored.work ?? stored.interview ?? stored.edits)) return { ...stored, ...choices };
  return {
    ...stored,
    edits: mergeUserEdits(stored.edits, choices.edits),
    resolutions: { ...stored.resolutions, ...choices.resolutions },
    overrides: { ...stored.overrides, ...choices.overrides },
    unticked: choices.unticked ?? stored.unticked,
    opted: choices.opted ?? stored.opted,
  };
}

/** Merges two sets of the user's own edits. Where they conflict, both versions are kept. */
function mergeUserEdits(stored: Draft["edits"], carried: Draft["edits"]): Draft["edits"] {
  if (!stored || carried?.base === undefined || carried.text === stored.text) return stored ?? carried;
  const edits = { text: carried.text, base: carried.base };
  const { conflicts } = mergeEdits(edits, stored.text, {});
  const resolutions = Object.fromEntries(conflicts.map(({ id }) => [id, "both" as const]));
  return { ...stored, text: mergeEdits(edits, stored.text, resolutions).text };
}

/** Makes the draft use the answers recorded in the ticket, and drops any unanswered questions. */
export function keepingAnswers(draft: Draft): Draft {
  return {
    ...draft,
    keepsAnswers: true,
    interview: draft.interview?.isSubmitted ? draft.interview : undefined,
  };
}

/** Records the new digest, and drops the result and the command run that were based on the old facts. */
export function resetForNewFacts(draft: Draft, factsDigest: string | undefined): Draft {
  const unticked = draft.factsDigest === undefined ? draft.unticked : [];
  return { ...draft, factsDigest, work: undefined, commandRun: undefined, unticked };
}

export function answeredRounds({ earlierInterviews = [], interview }: Draft): Decision[][] {
  return [...earlierInterviews, ...(interview?.isSubmitted ? [interview] : [])].map(
    ({ questions, answers }) => questions.map((question) => decide(question, answers)),
  );
}

/** No more questions once there is a result, recorded answers are reused, or the user skipped a round. */
export function questioningOf(draft: Draft): Questioning {
  const rounds = answeredRounds(draft);
  const isOver = draft.work ?? (draft.keepsAnswers || rounds.at(-1)?.every(({ assumed }) => assumed));
  return { mayAsk: !isOver, roundsAsked: rounds.length };
}
