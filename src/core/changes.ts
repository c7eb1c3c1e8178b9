import * as z from "zod";
import { NEW_TICKET } from "./ticket";

export const fieldSchema = z.enum(["description", "priority", "estimate", "project", "state"]);
export const valueSchema = z.union([z.string(), z.number(), z.null()]);

/** A placeholder id for a project that the save will create for a milestone, named after that milestone. */
export const NEW_PROJECT = "new:project";

const choiceSchema = z.object({ value: valueSchema, label: z.string(), suggested: z.boolean().optional() });

const onTicket = z.object({
  id: z.string(),
  /** The ticket to change, if not the job's own. */
  on: z.object({ id: z.string(), identifier: z.string() }).optional(),
  /** The id of the change that this one depends on. If that change is unticked, this one is skipped. */
  needs: z.string().optional(),
});

/** Sets one field. An unchanged field is listed with equal `from` and `to`, so the user can still set it. */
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
  /**
   * A `report` describes the other changes. It is not posted without them, and its failure is only a warning.
   */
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

/**
 * Creates a ticket. It refers to other tickets by id, or by the id of the earlier change that creates them.
 */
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

/**
 * Finds or creates the milestone for this save's new tickets. `to` is its project, if the tracker needs one.
 */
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
  /** The file's content when we read it. */
  before: z.string().nullable(),
  after: z.string().nullable(),
  /** For a move: the old file, with its content when we read it. The save removes it. */
  movedFrom: z.object({ path: z.string(), text: z.string() }).optional(),
  /**
   * Maps each placeholder in `after` to the id of the change whose new ticket's identifier will replace it.
   */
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

/** Switches to a branch. It runs through git and not through `apply`, so undo does not cover it. */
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
  /** The commit that the remote branch must be at, so that the description matches the pushed code. */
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

/** Whether the change is made outside `apply`, and so is not covered by undo. */
export function isGitAction({ kind }: Change): boolean {
  return ["branch", "commit", "pullRequest"].includes(kind);
}

/**
 * Whether a change can be made: it has an effect, and what it depends on is ticked. Everything but files and
 * commits depends on the job's ticket being created.
 */
export function isAvailable(change: Change, unticked: string[]): boolean {
  const isOrphan =
    unticked.includes(NEW_TICKET) && change.id !== NEW_TICKET && !["file", "commit"].includes(change.kind);
  const needed = "needs" in change ? change.needs : undefined;
  return hasEffect(change) && !isOrphan && !unticked.some((id) => id === needed);
}

export function dependingOn(id: string, changes: Change[]): Change[] {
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

/** Whether a change that would save the reviewed text is missing from the changes in `made`. */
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
