import type { Account, Directory, Layer, ListedTicket, Row } from "../../core/listing";

/** All of a workspace's issues as the server had them. */
export interface ServerLayer extends Layer {
  /** The latest `updatedAt` seen, by the server's clock. */
  watermark: string;
  /** When every issue was last fetched, and not just the changed ones. */
  fullySyncedAt: string;
}

export interface CacheLayer extends Layer {
  account: Account;
  /** The `versionOf` the app's database when it was read. */
  version: string;
  warnings: string[];
}

/** Allows for a clock that differs a little from the server's. */
const CLOCK_SLACK_MS = 5000;

/**
 * The newer row wins. The server's list was complete when it was fetched, so an issue that only the
 * cache has must be newer than that. An older one was archived or deleted, and must not come back.
 */
export function mergedRows(cache: Layer | undefined, server: ServerLayer | undefined): Row[] {
  if (!cache || !server) return (server ?? cache)?.rows ?? [];
  const rows = new Map(server.rows.map((row) => [row.id, row]));
  const fetchedAt = new Date(Date.parse(server.asOf) - CLOCK_SLACK_MS).toISOString();
  for (const row of cache.rows) {
    const known = rows.get(row.id);
    if (row.updatedAt > (known?.updatedAt ?? fetchedAt)) {
      rows.set(row.id, { ...row, plan: known?.plan });
    }
  }
  return [...rows.values()];
}

export function hasLostRows(before: Layer | undefined, after: Layer | undefined): boolean {
  if (!before || before === after) return false;
  const ids = new Set(after?.rows.map(({ id }) => id));
  return before.rows.some(({ id }) => !ids.has(id));
}

/** Renaming a team or state updates no issue, so the server's names date from its last full sync. */
export function newestDirectory(cache: Layer | undefined, server: ServerLayer | undefined): Directory {
  const layers = cache && server && cache.asOf > server.fullySyncedAt ? [server, cache] : [cache, server];
  return mergedDirectory(layers.flatMap((layer) => layer?.directory ?? []));
}

/** Later directories win. */
export function mergedDirectory(directories: Directory[]): Directory {
  const merged = <Item extends { id: string }>(pick: (directory: Directory) => Item[]) => [
    ...byId(directories.flatMap(pick)).values(),
  ];
  return {
    teams: merged(({ teams }) => teams),
    states: merged(({ states }) => states),
    users: merged(({ users }) => users),
    projects: merged(({ projects }) => projects),
    cycles: merged(({ cycles }) => cycles),
  };
}

/** Most recently updated first. A row whose team or state is unknown has no identifier or place, and is left out. */
export function ticketsOf(
  rows: Row[],
  directory: Directory,
  { urlKey, userId }: Account,
  now: string,
): ListedTicket[] {
  const [teams, states, users, projects] = [
    byId(directory.teams),
    byId(directory.states),
    byId(directory.users),
    byId(directory.projects),
  ];
  const currentCycles = new Set(
    directory.cycles.filter(({ startsAt, endsAt }) => startsAt <= now && now < endsAt).map(({ id }) => id),
  );
  const tickets: (ListedTicket & { updatedAt: string })[] = [];
  for (const {
    id,
    number,
    title,
    priority,
    updatedAt,
    teamId,
    stateId,
    assigneeId,
    projectId,
    cycleId,
    previousIdentifiers,
    plan,
  } of rows) {
    const [team, state] = [teams.get(teamId)?.key, states.get(stateId)];
    if (team === undefined || !state) continue;
    const identifier = `${team}-${number}`;
    tickets.push({
      id,
      identifier,
      title,
      url: `https://linear.app/${urlKey}/issue/${identifier}`,
      state,
      priority,
      updatedAt,
      team,
      assignee: users.get(assigneeId ?? "")?.name,
      project: projects.get(projectId ?? "")?.name,
      isMine: assigneeId === userId,
      isInCurrentCycle: currentCycles.has(cycleId ?? ""),
      previousIdentifiers,
      plan,
    });
  }
  return tickets.sort((left, right) =>
    left.updatedAt < right.updatedAt ? 1 : left.updatedAt > right.updatedAt ? -1 : 0,
  );
}

function byId<Item extends { id: string }>(items: Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.id, item]));
}
