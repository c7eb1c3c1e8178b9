import { t } from "@vscode/l10n";
import { messageOf } from "../core/failure";
import { ageOf } from "../core/listing";
import { amountOf } from "../core/words";
import { Git } from "../explore/git";
import { Repository } from "../explore/repository";
import type { FileSource } from "../explore/source";
import type { Model } from "../models/model";
import type { AppCache } from "../trackers/linear/app-cache";
import type { Call, Tracker } from "../trackers/tracker";

export interface Health {
  name: "cache" | "tracker" | "model" | "git" | "search";
  /** `off` is a part that is not in use, which is no fault. */
  status: "ok" | "off" | "warning" | "failed";
  detail: string;
}

/** The tracker and the model are made lazily, so that a failure to make one is reported as a failed check. */
interface Parts {
  tracker: () => Promise<Tracker>;
  model: () => Promise<Model | undefined>;
  /** A string says why the cache is not read. */
  appCache: AppCache | string;
  source: FileSource;
}

type Verdict = Omit<Health, "name">;

/** Runs every health check. None sends a prompt to the model, so it costs no tokens. */
export function runHealthChecks({ tracker, model, appCache, source }: Parts, call: Call): Promise<Health[]> {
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
  };
  return Promise.all(
    Object.entries(checks).map(async ([name, check]) => ({
      name: name as Health["name"],
      ...(await check().catch((error: unknown): Verdict => ({ status: "failed", detail: messageOf(error) }))),
    })),
  );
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
