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
  /** Of the app's files when they were read. */
  version: string;
  warnings: string[];
}

/**
 * The newer row wins. The server's list is complete up to its watermark, so an older issue that only
 * the cache has was since archived or deleted, and must not come back.
 */
export function mergedRows(cache: Layer | undefined, server: ServerLayer | undefined): Row[] {
  if (!cache || !server) return (server ?? cache)?.rows ?? [];
  const rows = new Map(server.rows.map((row) => [row.id, row]));
  for (const row of cache.rows) {
    const known = rows.get(row.id);
    if (row.updatedAt > (known?.updatedAt ?? server.watermark)) {
      rows.set(row.id, { ...row, plan: known?.plan });
    }
  }
  return [...rows.values()];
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
