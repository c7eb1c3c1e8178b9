import * as z from "zod";
import { NEW_TICKET } from "./ticket";

export const fieldSchema = z.enum(["description", "priority", "estimate", "project", "state"]);
export const valueSchema = z.union([z.string(), z.number(), z.null()]);

/** Stands for a project that is to be made for a milestone, under its name. */
export const NEW_PROJECT = "new:project";

const choiceSchema = z.object({ value: valueSchema, label: z.string(), suggested: z.boolean().optional() });

const onTicket = z.object({
  id: z.string(),
  /** The ticket to change, if not the job's own. */
  on: z.object({ id: z.string(), identifier: z.string() }).optional(),
  /** The id of the change that this one tells of, or follows from. It is not made without that. */
  needs: z.string().optional(),
});

/** One field of a ticket. A field that stays has equal `from` and `to`, so the user can still set it. */
const updateSchema = onTicket.extend({
  kind: z.literal("update"),
  field: fieldSchema,
  from: valueSchema,
  to: valueSchema,
  reason: z.string(),
  choices: z.array(choiceSchema),
  /** For a description with a plan in it: which of its blocks are ours. */
  seal: z.string().optional(),
});

const commentSchema = onTicket.extend({
  kind: z.literal("comment"),
  /** A `report` only tells of the other changes: there is none without them, and they stand without it. */
  purpose: z.enum(["report", "review", "reply", "tests", "split", "reason", "handOff"]),
  body: z.string(),
  /** The comment to edit in place, as we read it. */
  replaces: z.object({ id: z.string(), body: z.string() }).optional(),
});

const labelSchema = onTicket.extend({
  kind: z.literal("label"),
  name: z.string(),
  reason: z.string(),
  /** Set if the tracker lacks the label. Only then may it be made. */
  isNew: z.boolean().optional(),
});

const unlabelSchema = onTicket.extend({ kind: z.literal("unlabel"), name: z.string(), reason: z.string() });

/** Makes a ticket. It names others by their id, or by that of an earlier change that makes them. */
const createSchema = z.object({
  kind: z.literal("create"),
  id: z.string(),
  title: z.string(),
  description: z.string(),
  estimate: z.number().optional(),
  parent: z.string().optional(),
  blockedBy: z.array(z.string()).optional(),
  isInMilestone: z.boolean().optional(),
  reason: z.string(),
});

/** Finds or makes the milestone that this save's new tickets go into. `to` is its project, where it must have one. */
const milestoneSchema = z.object({
  kind: z.literal("milestone"),
  id: z.string(),
  name: z.string(),
  description: z.string(),
  to: valueSchema,
  choices: z.array(choiceSchema),
  reason: z.string(),
});

/** Writes a document into the repository. Null stands for no file. */
const fileSchema = z.object({
  kind: z.literal("file"),
  id: z.string(),
  path: z.string(),
  /** As we read it. */
  before: z.string().nullable(),
  after: z.string().nullable(),
  /** The file that it takes the place of, as we read it, which is removed. */
  movedFrom: z.object({ path: z.string(), text: z.string() }).optional(),
  /** Marks in `after` that become the identifiers of new tickets, with the ids of the changes that make those. */
  blanks: z.record(z.string(), z.string()).optional(),
  /** Set if it is made only when the user ticks it. */
  isOptional: z.boolean().optional(),
  reason: z.string(),
});

/** Commits the save's documents on a new branch. It is always optional, and undo does not cover it. */
const commitSchema = z.object({
  kind: z.literal("commit"),
  id: z.string(),
  name: z.string(),
  message: z.string(),
  reason: z.string(),
});

/** Switches to a branch. This is git's doing and not apply's, so undo does not cover it. */
const branchSchema = z.object({
  kind: z.literal("branch"),
  id: z.string(),
  name: z.string(),
  /** Where to make it from: `HEAD`, or a remote's branch. Missing for one that is already here. */
  startPoint: z.string().optional(),
  reason: z.string(),
});

/** Opens a pull request from the branch `name`. It is always optional, and undo does not cover it. */
const pullRequestSchema = z.object({
  kind: z.literal("pullRequest"),
  id: z.string(),
  name: z.string(),
  /** What the branch must be at on the server, so that the description is of the code that is there. */
  commit: z.string(),
  base: z.string(),
  title: z.string(),
  body: z.string(),
  reason: z.string(),
});

export const changeSchema = z.discriminatedUnion("kind", [
  updateSchema,
  commentSchema,
  labelSchema,
  unlabelSchema,
  createSchema,
  milestoneSchema,
  fileSchema,
  commitSchema,
  branchSchema,
  pullRequestSchema,
]);

export type Field = z.infer<typeof fieldSchema>;
export type Value = z.infer<typeof valueSchema>;
export type Choice = z.infer<typeof choiceSchema>;
export type FieldChange = z.infer<typeof updateSchema>;
export type CommentChange = z.infer<typeof commentSchema>;
export type LabelChange = z.infer<typeof labelSchema>;
export type UnlabelChange = z.infer<typeof unlabelSchema>;
export type CreateChange = z.infer<typeof createSchema>;
export type DocumentChange = z.infer<typeof fileSchema>;
export type MilestoneChange = z.infer<typeof milestoneSchema>;
export type CommitChange = z.infer<typeof commitSchema>;
export type BranchChange = z.infer<typeof branchSchema>;
export type PullRequestChange = z.infer<typeof pullRequestSchema>;
export type TicketChange = FieldChange | CommentChange | LabelChange | UnlabelChange;
export type Change = z.infer<typeof changeSchema>;

/** Something that someone else changed after we read it. */
export interface Conflict {
  field: Field | "title" | "comment" | "file";
  expected: string;
  actual: string;
}

export function updateOf(change: Omit<FieldChange, "kind" | "id">): FieldChange {
  return { kind: "update", id: change.on ? `${change.field} ${change.on.id}` : change.field, ...change };
}

export function isUpdate(change: Change): change is FieldChange {
  return change.kind === "update";
}

/** A change to a field of the job's own ticket. */
export function isOwnUpdate(change: Change): change is FieldChange {
  return isUpdate(change) && !change.on;
}

export function isTicketChange(change: Change): change is TicketChange {
  return ["update", "comment", "label", "unlabel"].includes(change.kind);
}

export function ofKind<Kind extends Change["kind"]>(changes: Change[], kind: Kind) {
  return changes.filter((change): change is Extract<Change, { kind: Kind }> => change.kind === kind);
}

export function hasEffect(change: Change): boolean {
  if (change.kind === "file") return change.before !== change.after || change.movedFrom !== undefined;
  return !isUpdate(change) || change.from !== change.to;
}

export function isOptional(change: Change): boolean {
  return change.kind === "file"
    ? change.isOptional === true
    : ["commit", "pullRequest"].includes(change.kind);
}

/** Git's doing and not apply's. */
export function isGitAction({ kind }: Change): boolean {
  return ["branch", "commit", "pullRequest"].includes(kind);
}

/** All but a document hangs on the job's ticket, so if that is not to be made, neither is the rest. */
export function isAvailable(change: Change, unticked: string[]): boolean {
  const isOrphan =
    unticked.includes(NEW_TICKET) && change.id !== NEW_TICKET && !["file", "commit"].includes(change.kind);
  const needed = "needs" in change ? change.needs : undefined;
  return hasEffect(change) && !isOrphan && !unticked.some((id) => id === needed);
}

export function needing(id: string, changes: Change[]): Change[] {
  return changes.map((change) => (isTicketChange(change) ? { ...change, needs: id } : change));
}

export function approvedChanges({ changes, unticked }: { changes: Change[]; unticked: string[] }): Change[] {
  const isMade = (id: string) => !unticked.includes(id);
  return changes
    .filter((change) => isAvailable(change, unticked) && isMade(change.id))
    .map((change) =>
      change.kind === "create" ? { ...change, blockedBy: change.blockedBy?.filter(isMade) } : change,
    );
}

export function labelOf({ choices }: Pick<FieldChange, "choices">, value: Value): string {
  return choices.find((choice) => choice.value === value)?.label ?? String(value ?? "");
}

/** Whether the file will hold `text`, line ends aside. */
export function isTextOf({ after }: DocumentChange, text: string): boolean {
  return after?.replaceAll("\r\n", "\n").trim() === text.trim();
}

/** Whether the change that would write a review's text is not among those that are made. */
export function leavesTextOut(
  { changes, text }: { changes: Change[]; text: string },
  made: Change[],
): boolean {
  const holdsText = (change: Change) => {
    if (change.kind === "file") return isTextOf(change, text);
    if (change.kind === "comment") return change.purpose !== "report" && change.body.includes(text);
    return isOwnUpdate(change) && change.field === "description" && String(change.to).startsWith(text);
  };
  return changes.some(
    (change) => hasEffect(change) && holdsText(change) && !made.some(({ id }) => id === change.id),
  );
}
