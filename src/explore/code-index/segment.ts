/**
 * An inverted index over some documents, each cut into chunks. It never changes once built, and is
 * made of flat arrays, so that loading one is a copy.
 */
export interface Segment<Note = unknown> {
  /** For each document: its name, its version stamp and its metadata. */
  names: string[];
  stamps: string[];
  notes: Note[];
  /** A document's chunks run from its entry here up to the next. */
  firstChunks: Uint32Array;
  /** For each chunk: its document, its first line, and its length in words. */
  documents: Uint32Array;
  lines: Uint32Array;
  lengths: Uint32Array;
  /** All terms, sorted and concatenated. Each runs from its entry in `termStarts` up to the next. */
  terms: string;
  termStarts: Uint32Array;
  /** For each term, the chunks that hold it, in order. A posting packs a chunk and a count. */
  postingStarts: Uint32Array;
  postings: Uint32Array;
}

export const COUNT_BITS = 8;
export const MAX_COUNT = 2 ** COUNT_BITS - 1;

export function postingsOf(segment: Segment, term: string): Uint32Array {
  const { postings, postingStarts } = segment;
  const place = placeOf(segment, term);
  const isPresent = termAt(segment, place) === term;
  return postings.subarray(postingStarts[place], postingStarts[isPresent ? place + 1 : place]);
}

export function termsStartingWith(segment: Segment, prefix: string): string[] {
  const first = placeOf(segment, prefix);
  const length = placeOf(segment, `${prefix}\uffff`) - first;
  return Array.from({ length }, (_, index) => termAt(segment, first + index));
}

/** The index of the first term that does not sort before this one. */
function placeOf(segment: Segment, term: string): number {
  let [low, high] = [0, segment.termStarts.length - 1];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (termAt(segment, middle) < term) low = middle + 1;
    else high = middle;
  }
  return low;
}

function termAt({ terms, termStarts }: Segment, place: number): string {
  return terms.slice(termStarts[place], termStarts[place + 1]);
}
