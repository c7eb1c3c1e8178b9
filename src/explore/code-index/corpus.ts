import { unique } from "../../core/collections";
import { COUNT_BITS, postingsOf, termsStartingWith, type Segment } from "./segment";
import type { SegmentStore } from "./segment-store";

/**
 * A stamp identifies a document's version. This one is for a document that may change without its stamp
 * changing, such as an unsaved file. Such a document is indexed again for each search, and never stored.
 */
export const VOLATILE_STAMP = "";

/** With more small segments than this, they are dropped and their documents are indexed again together. */
const MAX_SMALL_SEGMENTS = 6;
const SMALL_POSTINGS = 100_000;

export interface CorpusDocument<Note> {
  /** Its index in `Corpus.entries`. */
  id: number;
  name: string;
  note: Note;
  /** In words. */
  length: number;
  part: Part<Note>;
  /** Its index among its segment's documents. */
  place: number;
}

export interface Part<Note> {
  segment: Segment<Note>;
  /** For each of the segment's documents, the id of its entry, or -1 if it is out of date. */
  ids: Int32Array;
  /** What to add to the segment's chunks to number them across the corpus. */
  firstChunk: number;
}

/** A searchable set of documents, spread over immutable segments. A change adds a new segment. */
export class Corpus<Note> {
  parts: Part<Note>[] = [];
  entries: CorpusDocument<Note>[] = [];
  chunkCount = 0;
  private byName = new Map<string, CorpusDocument<Note>>();
  private held?: Promise<Segment<Note>[]>;

  constructor(private readonly store?: SegmentStore<Note>) {}

  /** The segments in use. The first call loads those that earlier runs stored, which may be stale. */
  segments(): Promise<Segment<Note>[]> {
    return (this.held ??= this.store?.load() ?? Promise.resolve([]));
  }

  get(name: string): CorpusDocument<Note> | undefined {
    return this.byName.get(name);
  }

  /** Drops every document whose stamp is not the one in `stamps`. Returns the names that need indexing. */
  async keep(stamps: ReadonlyMap<string, string>): Promise<string[]> {
    const segments = await this.segments();
    const isSmall = ({ postings }: Segment) => postings.length < SMALL_POSTINGS;
    const mustCompact = segments.filter(isSmall).length > MAX_SMALL_SEGMENTS;
    this.parts = [];
    this.entries = [];
    this.byName = new Map();
    this.chunkCount = 0;
    this.held = Promise.resolve([]);

    const dropped: Segment<Note>[] = [];
    for (const segment of segments.toSorted((left, right) => right.names.length - left.names.length)) {
      const isCurrent = segment.names.map((name, place) => {
        const stamp = segment.stamps[place];
        return stamp !== VOLATILE_STAMP && stamp === stamps.get(name) && !this.byName.has(name);
      });
      const isMostlyCurrent = isCurrent.filter(Boolean).length * 2 >= isCurrent.length;
      if (isMostlyCurrent && !(mustCompact && isSmall(segment))) this.enter(segment, isCurrent);
      else dropped.push(segment);
    }
    for (const segment of dropped) await this.store?.remove(segment);
    return this.entries.length === stamps.size
      ? []
      : [...stamps.keys()].filter((name) => !this.byName.has(name));
  }

  /**
   * Removes the segments of `UNSETTLED` documents, which are always the last ones. This is much cheaper than
   * `keep`, and is enough while the only changes are the user's typing.
   */
  dropUnsettled(): void {
    for (const part of this.parts.filter(({ segment }) => segment.stamps[0] === VOLATILE_STAMP).reverse()) {
      this.parts.pop();
      for (const { name } of this.entries.splice(-part.ids.length)) this.byName.delete(name);
      this.chunkCount = part.firstChunk;
    }
  }

  /** The segment can be searched at once. Resolves when it is stored too. */
  async add(segment: Segment<Note>): Promise<void> {
    this.enter(segment);
    if (!segment.stamps.includes(VOLATILE_STAMP)) await this.store?.save(segment);
  }

  entriesWith(term: string): CorpusDocument<Note>[] {
    return this.parts.flatMap(({ segment, ids }) => {
      const places = Array.from(
        postingsOf(segment, term),
        (posting) => segment.documents[posting >>> COUNT_BITS],
      );
      return unique(places).flatMap((place = 0) => this.entries[ids[place] ?? -1] ?? []);
    });
  }

  termsStartingWith(prefix: string): string[] {
    return unique(this.parts.flatMap(({ segment }) => termsStartingWith(segment, prefix)));
  }

  private enter(segment: Segment<Note>, isCurrent?: boolean[]): void {
    const { names, notes, firstChunks, lengths } = segment;
    const part = { segment, ids: new Int32Array(names.length).fill(-1), firstChunk: this.chunkCount };
    names.forEach((name, place) => {
      if (isCurrent?.[place] === false) return;
      let length = 0;
      for (let chunk = firstChunks[place] ?? 0; chunk < (firstChunks[place + 1] ?? 0); chunk++) {
        length += lengths[chunk] ?? 0;
      }
      const entry = { id: this.entries.length, name, note: notes[place] as Note, length, part, place };
      part.ids[place] = entry.id;
      this.entries.push(entry);
      this.byName.set(name, entry);
    });
    this.parts.push(part);
    this.chunkCount += lengths.length;
    this.held = Promise.resolve(this.parts.map(({ segment }) => segment));
  }
}
