import { termsIn, withTitleLike } from "./terms";

/** Finds items by title many times over, without comparing every title each time. */
export class TitleIndex<Item extends { title: string }> {
  /** From each term to the positions of the items whose titles have it. */
  private readonly postings = new Map<string, number[]>();

  constructor(private readonly items: Item[]) {
    for (const [position, { title }] of items.entries()) {
      for (const term of termsIn(title)) {
        const positions = this.postings.get(term);
        if (positions) positions.push(position);
        else this.postings.set(term, [position]);
      }
    }
  }

  /** The same as `withTitleLike` gives for all the items. */
  like(title: string, limit: number): Item[] {
    const shared = new Uint16Array(this.items.length);
    const terms = termsIn(title);
    for (const term of terms) {
      for (const position of this.postings.get(term) ?? []) shared[position] = (shared[position] ?? 0) + 1;
    }
    const best: Item[] = [];
    for (let count = terms.size; count > 0; count--) {
      for (
        let at = shared.indexOf(count);
        at >= 0 && best.length < limit;
        at = shared.indexOf(count, at + 1)
      ) {
        best.push(this.items[at] as Item);
      }
    }
    return withTitleLike(title, best, limit);
  }
}
