import { unique } from "../../core/collections";
import { COUNT_BITS, postingsOf, termsStartingWith, type Segment } from "./segment";
import type { SegmentStore } from "./segment-store";

/** The stamp of a document that may change without a sign. It is indexed for each search, and never stored. */
export const UNSETTLED = "";

/** Small segments are folded into one once there are more than this many. */
const MAX_SMALL_SEGMENTS = 6;
const SMALL_POSTINGS = 100_000;

export interface CorpusDocument<Note> {
  /** Its place in `Corpus.entries`. */
  id: number;
  name: string;
  note: Note;
  /** In words. */
  length: number;
  part: Part<Note>;
  /** Its place in its segment. */
  place: number;
}

export interface Part<Note> {
  segment: Segment<Note>;
  /** For each of the segment's documents, the id of its entry, or -1 if it is out of date. */
  ids: Int32Array;
  /** What to add to the segment's chunks to number them across the corpus. */
  firstChunk: number;
}

/** The current version of each of some documents, spread over segments. A change adds a segment and edits none. */
export class Corpus<Note> {
  parts: Part<Note>[] = [];
  entries: CorpusDocument<Note>[] = [];
  chunkCount = 0;
  private byName = new Map<string, CorpusDocument<Note>>();
  private held?: Promise<Segment<Note>[]>;

  constructor(private readonly store?: SegmentStore<Note>) {}

  /** At first, those that earlier runs stored. Some of their documents may be out of date. */
  segments(): Promise<Segment<Note>[]> {
    return (this.held ??= this.store?.load() ?? Promise.resolve([]));
  }

  get(name: string): CorpusDocument<Note> | undefined {
    return this.byName.get(name);
  }

  /** Keeps only the documents that have these stamps, and returns the names of those that it now lacks. */
  async keep(stamps: ReadonlyMap<string, string>): Promise<string[]> {
    const segments = await this.segments();
    const isSmall = ({ postings }: Segment) => postings.length < SMALL_POSTINGS;
    const mustFold = segments.filter(isSmall).length > MAX_SMALL_SEGMENTS;
    this.parts = [];
    this.entries = [];
    this.byName = new Map();
    this.chunkCount = 0;
    this.held = Promise.resolve([]);

    const dropped: Segment<Note>[] = [];
    for (const segment of segments.toSorted((left, right) => right.names.length - left.names.length)) {
      const isCurrent = segment.names.map((name, place) => {
        const stamp = segment.stamps[place];
        return stamp !== UNSETTLED && stamp === stamps.get(name) && !this.byName.has(name);
      });
      const isMostlyCurrent = isCurrent.filter(Boolean).length * 2 >= isCurrent.length;
      if (isMostlyCurrent && !(mustFold && isSmall(segment))) this.enter(segment, isCurrent);
      else dropped.push(segment);
    }
    for (const segment of dropped) await this.store?.remove(segment);
    return this.entries.length === stamps.size
      ? []
      : [...stamps.keys()].filter((name) => !this.byName.has(name));
  }

  /** Takes back the segments of unsettled documents, which are added last. While a user types, nothing else changes. */
  dropUnsettled(): void {
    for (const part of this.parts.filter(({ segment }) => segment.stamps[0] === UNSETTLED).reverse()) {
      this.parts.pop();
      for (const { name } of this.entries.splice(-part.ids.length)) this.byName.delete(name);
      this.chunkCount = part.firstChunk;
    }
  }

  /** The segment can be searched at once. Resolves when it is stored too. */
  async add(segment: Segment<Note>): Promise<void> {
    this.enter(segment);
    if (!segment.stamps.includes(UNSETTLED)) await this.store?.save(segment);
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
