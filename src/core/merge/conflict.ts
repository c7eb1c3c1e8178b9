import * as z from "zod";

export const resolutionSchema = z.enum(["current", "incoming", "both"]);
export type Resolution = z.infer<typeof resolutionSchema>;

/** The user's choices, by the id of their conflict. */
export type Resolutions = Record<string, Resolution>;

/** A block or a field that both sides have changed. Nothing is saved until the user has chosen a version. */
export interface MergeConflict {
  /** Derived from both versions, so that a choice is never applied to a different pair. */
  id: string;
  /**
   * `edit`: the user's edit, against a revision or a colleague's edit. `plan`: someone's edit of our earlier
   * text, against our new one. `field`: the user's value, against a colleague's.
   */
  kind: "edit" | "plan" | "field";
  /** The section or the field. */
  place: string;
  /** Markdown, and empty for a block that was removed. */
  current: string;
  incoming: string;
  resolution?: Resolution;
}

export function unresolved({ conflicts = [] }: { conflicts?: MergeConflict[] }): MergeConflict[] {
  return conflicts.filter(({ resolution }) => !resolution);
}

export function canKeepBoth({ kind, current, incoming }: MergeConflict): boolean {
  return kind !== "field" && current !== "" && incoming !== "";
}
