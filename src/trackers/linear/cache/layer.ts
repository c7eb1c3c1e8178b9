import { t } from "@vscode/l10n";
import type { Layer } from "../../../core/listing";
import { UnreadableCache } from "./errors";
import type { CachedWorkspace } from "./workspace";

/** A workspace's issues as list rows. It reads no description or comment. */
export function layerOf(workspace: CachedWorkspace): Layer {
  const teams = workspace.all("team").map(({ id, key, name }) => ({ id, key, name }));
  const states = workspace
    .all("state")
    .map(({ id, name, type, position }) => ({ id, name, type, position: position ?? 0 }));
  const named = (name: "user" | "project") =>
    workspace.all(name).map((record) => ({ id: record.id, name: record.name }));
  const cycles = workspace.all("cycle").map(({ id, startsAt, endsAt }) => ({ id, startsAt, endsAt }));
  const directory = { teams, states, users: named("user"), projects: named("project"), cycles };
  const rows = workspace
    .all("issue")
    .filter(({ trashed }) => !trashed)
    .map(
      ({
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
      }) => ({
        id,
        number,
        title,
        priority: priority ?? 0,
        updatedAt,
        teamId,
        stateId,
        assigneeId: assigneeId ?? undefined,
        projectId: projectId ?? undefined,
        cycleId: cycleId ?? undefined,
        previousIdentifiers: previousIdentifiers?.length ? previousIdentifiers : undefined,
      }),
    );

  const [missing] =
    Object.entries({ issues: rows, teams, states }).find(([, records]) => records.length === 0) ?? [];
  if (missing) {
    throw new UnreadableCache(
      t`no ${missing} were found in it. The app may not have loaded them, or its format may have changed.`,
    );
  }
  const newest = rows.reduce((latest, { updatedAt }) => (updatedAt > latest ? updatedAt : latest), "");
  return { asOf: workspace.syncedAt() ?? newest, directory, rows };
}
