import type { ListingSource } from "./listing";

/** What a tracker may have besides tickets. */
export const ENTITY_KINDS = [
  "team",
  "project",
  "user",
  "status",
  "label",
  "cycle",
  "document",
  "milestone",
  "initiative",
  "project_update",
] as const;

export type EntityKind = (typeof ENTITY_KINDS)[number];

/** A flat record that refers to other entities by name rather than by id, and to a team by its key. */
export interface Entity {
  id: string;
  [field: string]: string | number | boolean | undefined;
}

export interface Entities extends ListingSource {
  entities: Entity[];
}
