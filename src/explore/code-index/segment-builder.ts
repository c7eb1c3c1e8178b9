import { Uint32List } from "./numbers";
import { COUNT_BITS, MAX_COUNT, type Segment } from "./segment";
import { Vocabulary } from "./vocabulary";

export interface Content<Note> {
  text: string;
  /** The first line of each chunk, starting with 1. A document with no chunks matches nothing. */
  cuts: number[];
  /** Extra terms to index it under, besides those of its words. */
  tags: string[];
  note: Note;
}

// A faster `wordsIn` that reads bytes. A word is a run of bytes of one kind; a digit can continue a word but
// not start one. Runs of non-ASCII bytes are passed to `wordsIn` itself.
const [OTHER, LETTER, BEYOND_ASCII] = [0, 1, 2];
const DIGIT = 4 | LETTER;
const KINDS = new Uint8Array(256)
  .fill(DIGIT, 48, 58)
  .fill(LETTER, 65, 91)
  .fill(LETTER, 97, 123)
  .fill(BEYOND_ASCII, 128);
KINDS[95] = LETTER;
const NEWLINE = 10;

export class SegmentBuilder<Note> {
  /** The characters taken in so far. */
  size = 0;
  private readonly vocabulary = new Vocabulary();
  private readonly names: string[] = [];
  private readonly stamps: string[] = [];
  private readonly notes: Note[] = [];
  private readonly firstChunks = new Uint32List();
  private readonly documents = new Uint32List();
  private readonly lines = new Uint32List();
  private readonly lengths = new Uint32List();
  /** The postings in the order of the text, each with its term. `build` sorts them by term. */
  private readonly postings = new Uint32List();
  private readonly postingTerms = new Uint32List();
  /** For each term, the index of its last posting plus one, so that zero means none. */
  private readonly lastPostings = new Uint32List();
  private chunkStart = 0;
  private bytes = Buffer.alloc(0);

  add(name: string, stamp: string, { text, cuts, tags, note }: Content<Note>): void {
    this.firstChunks.push(this.lines.length);
    if (this.bytes.length <= text.length * 3) this.bytes = Buffer.allocUnsafe(text.length * 6 + 1);
    const size = this.bytes.write(text);
    // A zero byte terminates the last word.
    this.bytes[size] = 0;
    let offset = 0;
    for (const [index, line] of cuts.entries()) {
      this.chunkStart = this.postings.length;
      if (index === 0) for (const tag of tags) this.count(this.vocabulary.idOf(tag));
      offset = this.readLines(offset, size, (cuts[index + 1] ?? size + 2) - line);
      this.documents.push(this.names.length);
      this.lines.push(line);
    }
    this.names.push(name);
    this.stamps.push(stamp);
    this.notes.push(note);
    this.size += text.length;
  }

  build(): Segment<Note> {
    const { ids } = this.vocabulary;
    const { values: termIds, length } = this.postingTerms;
    const terms = [...ids.keys()].sort();
    const termStarts = new Uint32Array(terms.length + 1);
    const postingStarts = new Uint32Array(terms.length + 1);

    // A counting sort: `next` holds each term's count at first, then the place for its next posting.
    const next = new Uint32Array(terms.length);
    for (let index = 0; index < length; index++) {
      const id = termIds[index] ?? 0;
      next[id] = (next[id] ?? 0) + 1;
    }
    let [characters, placed] = [0, 0];
    terms.forEach((term, place) => {
      const id = ids.get(term) ?? 0;
      const count = next[id] ?? 0;
      next[id] = placed;
      termStarts[place + 1] = characters += term.length;
      postingStarts[place + 1] = placed += count;
    });
    const postings = new Uint32Array(length);
    for (let index = 0; index < length; index++) {
      const id = termIds[index] ?? 0;
      const place = next[id] ?? 0;
      postings[place] = this.postings.values[index] ?? 0;
      next[id] = place + 1;
    }

    this.firstChunks.push(this.lines.length);
    return {
      names: this.names,
      stamps: this.stamps,
      notes: this.notes,
      firstChunks: this.firstChunks.toArray(),
      documents: this.documents.toArray(),
      lines: this.lines.toArray(),
      lengths: this.lengths.toArray(),
      terms: terms.join(""),
      termStarts,
      postingStarts,
      postings,
    };
  }

  /** Counts the terms of one chunk, and returns the offset at which the next starts. */
  private readLines(from: number, size: number, lineCount: number): number {
    const { vocabulary, bytes } = this;
    let offset = from;
    let words = 0;
    for (let linesLeft = lineCount; offset < size && linesLeft > 0;) {
      let byte = bytes[offset] ?? 0;
      const kind = KINDS[byte] ?? OTHER;
      if (kind === OTHER || kind === DIGIT) {
        if (byte === NEWLINE) linesLeft--;
        offset++;
        continue;
      }
      const start = offset;
      let hash = 0;
      let check = 0;
      do {
        hash = Math.imul(hash ^ byte, 0x01000193);
        check = (Math.imul(check, 131) + byte) | 0;
        byte = bytes[++offset] ?? 0;
      } while (((KINDS[byte] ?? OTHER) & kind) !== 0);
      vocabulary.lookUp(hash, check || 1, bytes, start, offset);
      for (let index = vocabulary.start; index < vocabulary.end; index++) {
        this.count(vocabulary.wordTerms.values[index] ?? 0);
      }
      words++;
    }
    this.lengths.push(words);
    return offset;
  }

  private count(id: number): void {
    const { postings, lastPostings } = this;
    while (lastPostings.length <= id) lastPostings.push(0);
    const last = lastPostings.values[id] ?? 0;
    if (last > this.chunkStart) {
      const posting = postings.values[last - 1] ?? 0;
      if ((posting & MAX_COUNT) < MAX_COUNT) postings.values[last - 1] = posting + 1;
      return;
    }
    postings.push((this.lines.length << COUNT_BITS) | 1);
    this.postingTerms.push(id);
    lastPostings.values[id] = postings.length;
  }
}
