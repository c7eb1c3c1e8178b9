import * as z from "zod";
import type { Tool } from "../../app/agents";
import type { Entity, EntityKind } from "../../core/entity";
import { Failure } from "../../core/failure";
import { nearest } from "../../core/paths";
import type { Browser } from "../../trackers/browser";
import { tool } from "../tool";
import { foldCase, filterByValue } from "./filters";
import { origin, pageOf, paging } from "./paging";

/** The field that a kind's list can be narrowed by. */
const PARENTS: Partial<Record<EntityKind, "team" | "project">> = {
  project: "team",
  status: "team",
  label: "team",
  cycle: "team",
  document: "project",
  milestone: "project",
  project_update: "project",
};

export function entityTools(browser: Browser): Tool[] {
  return browser.kinds.flatMap((kind) => [listTool(kind, browser), getTool(kind, browser)]);
}

function listTool(kind: EntityKind, browser: Browser): Tool {
  const plural = kind === "status" ? "statuses" : `${kind}s`;
  const parent = browser.kinds.find((other) => other === PARENTS[kind]);
  const parentFilter: { team?: z.ZodOptional<z.ZodString>; project?: z.ZodOptional<z.ZodString> } = parent
    ? { [parent]: z.string().optional() }
    : {};
  return tool({
    name: `list_${plural}`,
    description: `Lists ${plural.replace("_", " ")}.`,
    input: { query: z.string().optional().describe("Part of a name."), ...parentFilter, ...paging },
    async run({ query = "", team, project, ...page }, call) {
      const listing = await browser.entities(kind, call);
      const { entities } = listing;
      // Fetch the teams too, so that a team with no labels of its own is not rejected as unknown.
      const teams = kind === "label" && team ? (await browser.entities("team", call)).entities : [];
      const isUnder = parent
        ? filterByValue(
            parent,
            (team ?? project) as string | undefined,
            (entity: Entity) => parentsOf(entity, parent),
            [...entities, ...teams.map((one) => ({ ...one, team: one.key }))],
          )
        : () => true;
      // A label without a team belongs to every team.
      const isShared = (entity: Entity) => kind === "label" && entity.team === undefined;
      const found = entities
        .filter(
          (entity) =>
            (isUnder(entity) || isShared(entity)) &&
            foldCase(namesOf(entity).join(" ")).includes(foldCase(query)),
        )
        .sort(compareEntities);
      return {
        ...origin(listing),
        ...pageOf(plural, found, page, (entity) => ({ ...entity, description: undefined })),
      };
    },
  });
}

function getTool(kind: EntityKind, browser: Browser): Tool {
  const noun = kind.replace("_", " ");
  return tool({
    name: `get_${kind}`,
    description: `One ${noun}, with any text.`,
    input: {
      id: z.string({ error: `Give the ${noun}'s id or name as \`id\`.` }).describe("Its id or name."),
    },
    async run({ id }, call) {
      const matchesId = (entity: Entity) =>
        [entity.id, ...namesOf(entity)].some((name) => foldCase(name) === foldCase(id));
      const first = await browser.entities(kind, call);
      // The cache may be incomplete, so ask the server after a miss.
      const listing =
        first.source === "cache" && !first.entities.some(matchesId)
          ? await browser.entities(kind, call, { isSure: true })
          : first;
      const [entity, ...others] = listing.entities.filter(matchesId);
      if (!entity) {
        const near = nearest(id, listing.entities.flatMap(namesOf));
        throw new Failure(
          "not-found",
          `There is no ${noun} "${id}".${near.length > 0 ? ` The nearest are: ${near.join(", ")}.` : ""}`,
        );
      }
      if (others.length > 0) {
        const choices = [entity, ...others]
          .slice(0, 10)
          .map(
            (choice) =>
              `${choice.id} (${String(choice.team ?? choice.project ?? choice.email ?? "no team")})`,
          );
        throw new Failure(
          "usage",
          `More than one ${noun} is called "${id}". Give an id: ${choices.join(", ")}.`,
        );
      }
      const { content, warnings = [] } = (await browser.contentOf?.(kind, entity.id, call)) ?? {};
      return {
        ...origin({ ...listing, warnings: [...listing.warnings, ...warnings] }),
        [kind]: { ...entity, content },
      };
    },
  });
}

function namesOf({ name, key, email, number }: Entity): string[] {
  return [name, key, email, number].flatMap((value) => (value === undefined ? [] : String(value)));
}

/** A project may have several teams. */
function parentsOf(entity: Entity, parent: string): string[] {
  const value = entity[parent];
  if (typeof value !== "string") return [];
  return parent === "team" ? value.split(", ") : [value];
}

/** Newest first, then by name, so that paging has the same order whatever the source. */
function compareEntities(left: Entity, right: Entity): number {
  const dateOf = ({ startsAt, updatedAt, createdAt }: Entity) =>
    String(startsAt ?? updatedAt ?? createdAt ?? "");
  const nameOf = (entity: Entity) => `${namesOf(entity).join(" ")} ${entity.id}`;
  return dateOf(right).localeCompare(dateOf(left)) || nameOf(left).localeCompare(nameOf(right));
}
