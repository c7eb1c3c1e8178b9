import type * as z from "zod";
import type { Directory, Row } from "../../core/listing";
import { planMarkOf, STAMP_WORDS } from "../../core/plan/mark";
import type { Call } from "../tracker";
import { pagesOf, type LinearAccess } from "./client";
import { mergedDirectory, type ServerLayer } from "./layers";
import * as queries from "./queries";
import * as replies from "./replies";

type SyncedIssue = z.infer<typeof replies.changesReply>["nodes"][number];

/** An issue that was purged, or moved to a team that we cannot see, shows up in no list of changes. */
const FULL_SYNC_AFTER_MS = 24 * 60 * 60 * 1000;

/** Brings the server's layer up to date by `updatedAt`. Its rows stay the same array if nothing changed. */
export async function synced(
  known: ServerLayer | undefined,
  access: LinearAccess,
  call: Call,
  onProgress?: (soFar: ServerLayer) => void,
): Promise<ServerLayer> {
  const asOf = new Date().toISOString();
  const base =
    known && Date.parse(asOf) - Date.parse(known.fullySyncedAt) < FULL_SYNC_AFTER_MS ? known : undefined;
  const filter = base?.watermark ? { updatedAt: { gte: base.watermark } } : {};
  const layerWith = (issues: SyncedIssue[]) =>
    applyChanges(
      issues,
      base ?? { asOf, fullySyncedAt: asOf, watermark: "", rows: [], directory: mergedDirectory([]) },
      asOf,
    );

  const issues: SyncedIssue[] = [];
  const request = {
    query: queries.CHANGES,
    variables: { filter, includeArchived: base !== undefined },
    reply: replies.changesReply,
  };
  for await (const page of pagesOf(access, request, call)) {
    if (!known && issues.length === 0) onProgress?.(layerWith(page));
    issues.push(...page);
  }
  // The filter is inclusive, so the newest known issue is always returned. That alone is not a change.
  const stored = new Map(base?.rows.map(({ id, updatedAt }) => [id, updatedAt]));
  const hasChanged = issues.some(
    ({ id, updatedAt, archivedAt, trashed }) =>
      stored.get(id) !== (archivedAt || trashed ? undefined : updatedAt),
  );
  const layer = layerWith(issues);
  if (base && !hasChanged) {
    return { ...base, asOf, watermark: layer.watermark, directory: layer.directory };
  }

  const marks = await planMarks(filter, access, call).catch(() => call.signal.throwIfAborted());
  // If the plan marks could not be fetched, still return the list, and force a full sync next time.
  if (!marks) return { ...layer, fullySyncedAt: new Date(0).toISOString() };
  return {
    ...layer,
    rows: layer.rows.map((row) => (marks.has(row.id) ? { ...row, plan: marks.get(row.id) } : row)),
  };
}

export async function descriptionsFrom(
  access: LinearAccess,
  ids: string[],
  call: Call,
): Promise<Map<string, string>> {
  const descriptions = new Map<string, string>();
  const request = {
    query: queries.PLANNED,
    variables: { filter: { id: { in: ids } } },
    reply: replies.plannedReply,
  };
  for await (const page of ids.length > 0 ? pagesOf(access, request, call) : []) {
    for (const { id, description } of page) descriptions.set(id, description);
  }
  return descriptions;
}

async function planMarks(
  filter: object,
  access: LinearAccess,
  call: Call,
): Promise<Map<string, Row["plan"]>> {
  const marks = new Map<string, Row["plan"]>();
  const variables = { filter: { ...filter, description: { contains: STAMP_WORDS } } };
  for await (const page of pagesOf(
    access,
    { query: queries.PLANNED, variables, reply: replies.plannedReply },
    call,
  )) {
    for (const { id, description } of page) marks.set(id, planMarkOf(description));
  }
  return marks;
}

function applyChanges(issues: SyncedIssue[], base: ServerLayer, asOf: string): ServerLayer {
  const rows = new Map(base.rows.map((row) => [row.id, row]));
  for (const issue of issues) {
    if (issue.archivedAt || issue.trashed) rows.delete(issue.id);
    else rows.set(issue.id, rowOf(issue));
  }
  const seen: Directory = {
    teams: issues.map(({ team }) => team),
    states: issues.map(({ state }) => state),
    users: issues.flatMap(({ assignee }) => assignee ?? []),
    projects: issues.flatMap(({ project }) => project ?? []),
    cycles: issues.flatMap(({ cycle }) => cycle ?? []),
  };
  const watermark = issues.reduce(
    (latest, { updatedAt }) => (updatedAt > latest ? updatedAt : latest),
    base.watermark,
  );
  return {
    ...base,
    asOf,
    watermark,
    rows: [...rows.values()],
    directory: mergedDirectory([base.directory, seen]),
  };
}

function rowOf({
  id,
  number,
  title,
  priority,
  updatedAt,
  team,
  state,
  assignee,
  project,
  cycle,
  previousIdentifiers,
}: SyncedIssue): Row {
  return {
    id,
    number,
    title,
    priority,
    updatedAt,
    teamId: team.id,
    stateId: state.id,
    assigneeId: assignee?.id,
    projectId: project?.id,
    cycleId: cycle?.id,
    previousIdentifiers: previousIdentifiers.length > 0 ? previousIdentifiers : undefined,
  };
}
