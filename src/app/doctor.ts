import { t } from "@vscode/l10n";
import { messageOf } from "../core/failure";
import { ageOf } from "../core/listing";
import type { State } from "../core/ticket";
import { amountOf } from "../core/words";
import { Git } from "../explore/git";
import { Repository } from "../explore/repository";
import type { FileSource } from "../explore/source";
import type { Model } from "../models/model";
import type { Settings } from "../store/settings";
import { contextFolderWarnings, teamFileWarnings, todoStateWarnings } from "../store/unmet-settings";
import type { AppCache } from "../trackers/linear/app-cache";
import type { Call, Tracker } from "../trackers/tracker";

const MAX_TEAMS = 10;

export interface Health {
  name: "cache" | "tracker" | "model" | "git" | "search" | "settings";
  /** `off` is a part that is not in use, which is no fault. */
  status: "ok" | "off" | "warning" | "failed";
  detail: string;
}

/** The tracker and the model are made lazily, so that a failure to make one is reported as a failed check. */
interface Parts {
  tracker: () => Promise<Tracker>;
  model: () => Promise<Model | undefined>;
  settings: () => Promise<Settings>;
  /** A string says why the cache is not read. */
  appCache: AppCache | string;
  source: FileSource;
}

type Verdict = Omit<Health, "name">;

/**
 * Runs every health check. None sends a prompt to the model, so it costs no tokens. The settings are listed
 * only if something is wrong with them.
 */
export async function runHealthChecks(parts: Parts, call: Call): Promise<Health[]> {
  const { tracker, model, appCache, source } = parts;
  const checks: Record<Health["name"], () => Promise<Verdict>> = {
    cache: async () =>
      typeof appCache === "string" ? { status: "off", detail: appCache } : cacheHealth(appCache),
    async tracker() {
      const { summary, warnings } = await (await tracker()).check(call);
      return { status: warnings.length > 0 ? "warning" : "ok", detail: [summary, ...warnings].join(" ") };
    },
    async model() {
      const detail = await (await model())?.check(call.signal);
      return detail
        ? { status: "ok", detail }
        : { status: "off", detail: t`No model is chosen, so plans are drafts.` };
    },
    git: () => gitHealth(new Git(source.root)),
    search: () => searchHealth(source, call.signal),
    settings: () => settingsHealth(parts, call),
  };
  const results = await Promise.all(
    Object.entries(checks).map(async ([name, check]) => ({
      name: name as Health["name"],
      ...(await check().catch((error: unknown): Verdict => ({ status: "failed", detail: messageOf(error) }))),
    })),
  );
  return results.filter(({ name, status }) => name !== "settings" || status !== "ok");
}

async function settingsHealth({ settings, tracker, source }: Parts, call: Call): Promise<Verdict> {
  const { team, warnings: unknownKeys } = await settings();
  // The checks of the search and the tracker say why either cannot be had.
  const repository = await Repository.open(source, call.signal).catch(() => undefined);
  const states = team.todoState === undefined ? [] : await statesOf(tracker, team.team, call).catch(() => []);
  const warnings = [
    ...unknownKeys,
    ...(repository
      ? [...contextFolderWarnings(team, repository.files), ...teamFileWarnings(team, repository.files)]
      : []),
    ...(states.length > 0 ? todoStateWarnings(team, states) : []),
  ];
  return { status: warnings.length > 0 ? "warning" : "ok", detail: warnings.join(" ") };
}

/** The states of the team with this key, or else of every team. None if there are too many teams to ask. */
async function statesOf(connect: Parts["tracker"], key: string | undefined, call: Call): Promise<State[]> {
  const tracker = await connect();
  const all = await tracker.teams(call);
  const chosen = all.filter((team) => team.key.toUpperCase() === key?.toUpperCase());
  const teams = chosen.length > 0 ? chosen : all;
  if (teams.length > MAX_TEAMS) return [];
  return (await Promise.all(teams.map(({ id }) => tracker.team(id, call)))).flatMap(({ states }) => states);
}

async function cacheHealth({ folder, reader }: AppCache): Promise<Verdict> {
  const accounts = await reader.accounts(folder);
  if ("reason" in accounts) return { status: "failed", detail: t`${folder} is not used: ${accounts.reason}` };
  const lines = [];
  let isHealthy = accounts.value.length > 0;
  for (const account of accounts.value) {
    const reading = await reader.layer(folder, account);
    const { layer, skipped = 0 } = "value" in reading ? reading.value : {};
    isHealthy &&= layer !== undefined && skipped === 0;
    const contents =
      layer &&
      t`${layer.rows.length} issues, synced ${ageOf(layer.asOf, Date.now())}${skipped > 0 ? t`, ${skipped} records not understood` : ""}.`;
    lines.push(
      `${account.urlKey}/${account.email}: ${"reason" in reading ? reading.reason : (contents ?? "")}`,
    );
  }
  return {
    status: isHealthy ? "ok" : "warning",
    detail: t`${lines.join(" ") || t`No workspace is loaded.`} Read from ${folder}.`,
  };
}

async function gitHealth(git: Git): Promise<Verdict> {
  const [version, isRepository, head, branch] = await Promise.all([
    git.version(),
    git.isRepository(),
    git.head(),
    git.branch(),
  ]);
  const lacking = (what: string): Verdict => ({
    status: "warning",
    detail: t`${what}, so plans name no commit and history is not searched.`,
  });
  if (!version) return lacking(t`git is not installed`);
  if (!isRepository) return lacking(t`This folder is not a git repository`);
  if (!head) return lacking(t`There is no commit yet`);
  return { status: "ok", detail: t`${version}, on ${branch ?? t`a detached head`} at ${head.slice(0, 7)}.` };
}

/** Searches for a word that a file is known to have, so that a search that finds nothing is caught. */
async function searchHealth(source: FileSource, signal: AbortSignal): Promise<Verdict> {
  const repository = await Repository.open(source, signal);
  const count = amountOf(repository.files.length, "file");
  for await (const { path, text } of repository.readEach(repository.files)) {
    const [word] = /[a-z]{5,}/i.exec(text) ?? [];
    if (!word) continue;
    const found = await source.search([word], signal);
    if (!found) return { status: "ok", detail: t`${count}, searched by reading each.` };
    return found.includes(path)
      ? { status: "ok", detail: t`${count}, searched with ${source.engine}.` }
      : { status: "failed", detail: t`${source.engine} did not find "${word}" in ${path}.` };
  }
  return { status: "warning", detail: t`${count}, and none has text to search.` };
}
