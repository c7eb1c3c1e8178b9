import { isDeepStrictEqual } from "node:util";
import { Memo } from "../../core/memo";
import { TitleIndex } from "../../core/title-index";
import type { FileSource } from "../../explore/source";
import type { Tracker } from "../../trackers/tracker";

const LISTING_TTL_MS = 30_000;

/**
 * The tracker as a batch's runs see it. They share one catalogue, and find related tickets in one listing:
 * Linear and GitHub allow 30 searches a minute.
 */
export function withSharedReads(tracker: Tracker, teamKey: string | undefined): Tracker {
  const memo = new Memo();
  const shared: Pick<Tracker, "catalog" | "similar"> = {
    catalog: (ticket, call) => memo.once(ticket.team.id, () => tracker.catalog(ticket, call)),
    async similar(title, _teamId, limit, call) {
      const index = await memo.once("", async () => {
        const listed = await Promise.all(
          ["backlog", "unstarted", "started", "completed"].map((stateType) =>
            tracker.find({ stateType, teamKey, isRecent: true }, call),
          ),
        );
        return new TitleIndex(listed.flat());
      });
      return index.like(title, limit);
    },
  };
  return Object.assign(Object.create(tracker) as Tracker, shared);
}

/**
 * Caches the file list, and has the index look for changes once for each listing. Otherwise each run would
 * list and check every file several times, and retain its own copy of the list.
 */
export function withSharedListing(source: FileSource): FileSource {
  let cached: { at: number; files: readonly string[] } | undefined;
  let checked: typeof cached;
  const { index } = source;
  return {
    ...source,
    index: {
      async rank(request, ...rest) {
        const listing = cached;
        const ranking = await index.rank(
          listing === checked ? { ...request, touched: [] } : request,
          ...rest,
        );
        checked = listing;
        return ranking;
      },
      collect: (request, signal) => index.collect(request, signal),
      parse: (path, text) => index.parse(path, text),
    },
    async list(signal) {
      if (cached && Date.now() - cached.at < LISTING_TTL_MS) return cached.files;
      const files = await source.list(signal);
      cached = {
        at: Date.now(),
        files: cached && isDeepStrictEqual(files, cached.files) ? cached.files : files,
      };
      return cached.files;
    },
  };
}
