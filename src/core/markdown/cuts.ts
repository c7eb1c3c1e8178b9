// Chooses where a text is cut into pieces, so that an edit leaves most of the pieces as they were, and cached.

/** Before an unindented line that is a list item or a link's definition, or follows a blank line. */
const BOUNDARY = /\n(?=(?:[-+*]|\d{1,9}[.)]) \S|\[[^\]\n]{1,200}\]: )|\n\r?\n(?=\S)/g;
const MIN_SECTION_LENGTH = 40;
const MAX_PIECES_BY_SECTION = 8;
const LENGTH_HASHED = 48;
const FNV_PRIME = 0x01000193;

/** Each piece has a fixed cost, so a long text is not cut at every heading. */
export function shortestPieceOf(markdown: string, pieceLength: number): number {
  return isLong(markdown, pieceLength)
    ? Math.ceil(pieceLength / 2)
    : Math.min(MIN_SECTION_LENGTH, pieceLength);
}

/** A place to cut, within `reach` of `offset` if there is one. The text's end if there is none at all. */
export function cutAfter(markdown: string, offset: number, reach: number): number {
  const preferred = isLong(markdown, reach)
    ? leastHashedBoundary(markdown.slice(offset, offset + reach / 4))
    : markdown.slice(offset, offset + reach).indexOf("\n\n#");
  BOUNDARY.lastIndex = offset + (preferred < 0 ? reach : preferred);
  return BOUNDARY.test(markdown) ? BOUNDARY.lastIndex : markdown.length;
}

function isLong(markdown: string, pieceLength: number): boolean {
  return markdown.length > MAX_PIECES_BY_SECTION * pieceLength;
}

/** The choice depends on the words and not on their offset, so the cuts after an edit soon fall as before. */
function leastHashedBoundary(text: string): number {
  let best = { index: -1, hash: Infinity };
  BOUNDARY.lastIndex = 0;
  for (const { index } of text.matchAll(BOUNDARY)) {
    let hash = 0;
    for (let at = index; at < Math.min(text.length, index + LENGTH_HASHED); at++) {
      hash = Math.imul(hash ^ text.charCodeAt(at), FNV_PRIME);
    }
    if (hash <= best.hash) best = { index, hash };
  }
  return best.index;
}
