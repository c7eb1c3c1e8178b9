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
  body: string;
}

export type Change = FieldChange | CommentChange;

/** A field that someone else changed after we read it. */
export interface Conflict {
  field: Field;
  expected: string;
  actual: string;
}

export function updateOf(change: Omit<FieldChange, "kind" | "id">): FieldChange {
  return { kind: "update", id: change.field, ...change };
}

export function isUpdate(change: Change): change is FieldChange {
  return change.kind === "update";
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
