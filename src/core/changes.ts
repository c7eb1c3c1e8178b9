import * as z from "zod";

export const fieldSchema = z.enum(["description", "priority", "estimate", "project", "state"]);
export const valueSchema = z.union([z.string(), z.number(), z.null()]);

export type Field = z.infer<typeof fieldSchema>;
export type Value = z.infer<typeof valueSchema>;

export interface Choice {
  value: Value;
  label: string;
  suggested?: boolean;
}

/** One field of the ticket. A field that stays has equal `from` and `to`, so the user can still set it. */
export interface FieldChange {
  kind: "update";
  id: string;
  field: Field;
  from: Value;
  to: Value;
  reason: string;
  choices: Choice[];
}

export interface CommentChange {
  kind: "comment";
  id: string;
  /** A `report` only tells of the other changes: there is none without them, and they stand without it. */
  purpose: "report" | "review" | "reply" | "tests";
  body: string;
  /** The comment to edit in place, as we read it. */
  replaces?: { id: string; body: string };
}

export interface LabelChange {
  kind: "label";
  id: string;
  name: string;
  reason: string;
}

/** Switches to a branch. This is git's doing and not apply's, so undo does not cover it. */
export interface BranchChange {
  kind: "branch";
  id: string;
  name: string;
  /** Where to make it from: `HEAD`, or a remote's branch. Missing for one that is already here. */
  startPoint?: string;
  reason: string;
}

export type Change = FieldChange | CommentChange | LabelChange | BranchChange;

/** Something that someone else changed after we read it. */
export interface Conflict {
  field: Field | "comment";
  expected: string;
  actual: string;
}

export function updateOf(change: Omit<FieldChange, "kind" | "id">): FieldChange {
  return { kind: "update", id: change.field, ...change };
}

export function isUpdate(change: Change): change is FieldChange {
  return change.kind === "update";
}

export function ofKind<Kind extends Change["kind"]>(changes: Change[], kind: Kind) {
  return changes.filter((change): change is Extract<Change, { kind: Kind }> => change.kind === kind);
}

export function hasEffect(change: Change): boolean {
  return !isUpdate(change) || change.from !== change.to;
}

export function approvedChanges({ changes, unticked }: { changes: Change[]; unticked: string[] }): Change[] {
  return changes.filter((change) => hasEffect(change) && !unticked.includes(change.id));
}

export function labelOf({ choices }: Pick<FieldChange, "choices">, value: Value): string {
  return choices.find((choice) => choice.value === value)?.label ?? String(value ?? "");
}
