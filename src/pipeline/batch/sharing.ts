import { isDeepStrictEqual } from "node:util";
import { Memo } from "../../core/memo";
import { withTitleLike } from "../../core/terms";
import type { FileSource } from "../../explore/source";
import type { Tracker } from "../../trackers/tracker";

const LISTING_MS = 30_000;

/**
 * The tracker as a batch's runs see it. They share one catalogue, and find related tickets in one listing:
 * Linear and GitHub allow 30 searches a minute.
 */
export function withSharedReads(tracker: Tracker, teamKey: string | undefined): Tracker {
  const memo = new Memo();
  const shared: Pick<Tracker, "catalog" | "similar"> = {
    catalog: (ticket, call) => memo.once(ticket.team.id, () => tracker.catalog(ticket, call)),
    async similar(title, _teamId, limit, call) {
      const listed = await memo.once("", () =>
        Promise.all(
          ["backlog", "unstarted", "started", "completed"].map((stateType) =>
            tracker.find({ stateType, teamKey, isRecent: true }, call),
          ),
        ),
      );
      return withTitleLike(title, listed.flat(), limit);
    },
  };
  return Object.assign(Object.create(tracker) as Tracker, shared);
}

/** Each run would otherwise list the files several times, and its result would keep its own copy of the list alive. */
export function withSharedListing(source: FileSource): FileSource {
  let known: { at: number; files: readonly string[] } | undefined;
  return {
    ...source,
    async list(signal) {
      if (known && Date.now() - known.at < LISTING_MS) return known.files;
      const files = await source.list(signal);
      known = { at: Date.now(), files: known && isDeepStrictEqual(files, known.files) ? known.files : files };
      return known.files;
    },
  };
}
