import { termsOf, wordsIn } from "../../core/terms";
import { Uint32List } from "./numbers";

/** A slot of the table: two hashes of a word, then where its terms start and end in `wordTerms`. */
const SLOT = 4;

/**
 * Gives ids to a segment's terms, and caches the terms of each word. Words are looked up by two hashes, so a
 * repeated word, which is the usual case, allocates nothing.
 */
export class Vocabulary {
  readonly ids = new Map<string, number>();
  readonly wordTerms = new Uint32List();
  /** Where the terms of the word last looked up lie in `wordTerms`. */
  start = 0;
  end = 0;
  private table = new Int32Array(SLOT * 2 ** 16);
  private wordCount = 0;

  idOf(term: string): number {
    let id = this.ids.get(term);
    if (id === undefined) this.ids.set(term, (id = this.ids.size));
    return id;
  }

  /** `check` must not be zero, which marks an empty slot. */
  lookUp(hash: number, check: number, bytes: Buffer, from: number, to: number): void {
    const { table } = this;
    const slot = slotFor(table, hash, check);
    if (table[slot + 1] === 0) {
      this.learn(bytes.toString("utf8", from, to), hash, check, slot);
    } else {
      this.start = table[slot + 2] ?? 0;
      this.end = table[slot + 3] ?? 0;
    }
  }

  private learn(text: string, hash: number, check: number, slot: number): void {
    const { table, wordTerms } = this;
    this.start = wordTerms.length;
    const terms = text.charCodeAt(0) < 128 ? termsOf(text) : wordsIn(text).flatMap(termsOf);
    for (const term of terms) wordTerms.push(this.idOf(term));
    this.end = wordTerms.length;
    table[slot] = hash;
    table[slot + 1] = check;
    table[slot + 2] = this.start;
    table[slot + 3] = this.end;
    if (++this.wordCount * SLOT * 2 > table.length) this.grow();
  }

  private grow(): void {
    const old = this.table;
    const table = (this.table = new Int32Array(old.length * 4));
    for (let from = 0; from < old.length; from += SLOT) {
      const check = old[from + 1] ?? 0;
      if (check === 0) continue;
      const to = slotFor(table, old[from] ?? 0, check);
      for (let part = 0; part < SLOT; part++) table[to + part] = old[from + part] ?? 0;
    }
  }
}

function slotFor(table: Int32Array, hash: number, check: number): number {
  const mask = table.length - 1;
  let slot = ((hash ^ (hash >>> 15)) << 2) & mask;
  while (table[slot + 1] !== 0 && (table[slot] !== hash || table[slot + 1] !== check)) {
    slot = (slot + SLOT) & mask;
  }
  return slot;
}
