import { readFileSync } from "node:fs";
import { join } from "node:path";

const [K1, B] = [1.2, 0.75];
const SOURCE =
  /\.(py[ix]?|pxd|[cm]?[jt]s|[jt]sx|vue|svelte|go|rs|java|kt|rb|php|[chmyl]|cc|[ch]pp|cxx|jq|sh|s?css|less)$/;
const STOP_WORDS = new Set(
  `a an and are as at be been but by can cannot could did do does doesn don for from had has have how i if in
  into is isn it its may me my no not of on or our should so some than that the their them then there these
  they this to too use used uses using was we were what when where which while who why will with without would you`.split(
    /\s+/,
  ),
);

/** Plain Okapi BM25 of a ticket against each source file's path and text. It shares no code with the product. */
export class Baseline {
  #counted = new Map();

  rank(root, files, { title, body }) {
    const candidates = files.filter(
      ({ path, mode, size }) =>
        mode.startsWith("100") &&
        size <= 2 ** 20 &&
        SOURCE.test(path) &&
        !/\.min\.(js|css)$|(^|\/)node_modules\//.test(path),
    );
    this.#counted = new Map(
      candidates.map(({ path, blob }) => [
        blob + path,
        this.#counted.get(blob + path) ?? documentAt(root, path),
      ]),
    );
    const documents = [...this.#counted.values()].filter(Boolean);
    const meanLength = documents.reduce((total, { length }) => total + length, 0) / documents.length;
    const scores = new Map();
    for (const [term, repeats] of countTerms(`${title}\n${body}`)) {
      const holders = documents.filter(({ counts }) => counts.has(term));
      const rarity = Math.log(1 + (documents.length - holders.length + 0.5) / (holders.length + 0.5));
      for (const { path, counts, length } of holders) {
        const count = counts.get(term);
        const gain =
          (repeats * rarity * count * (K1 + 1)) / (count + K1 * (1 - B + (B * length) / meanLength));
        scores.set(path, (scores.get(path) ?? 0) + gain);
      }
    }
    return [...scores]
      .sort(([a, left], [b, right]) => right - left || (a < b ? -1 : 1))
      .map(([path]) => path);
  }
}

function documentAt(root, path) {
  const text = readFileSync(join(root, path), "latin1");
  if (text.includes("\0")) return undefined;
  const counts = countTerms(`${path}\n${text}`);
  return { path, counts, length: [...counts.values()].reduce((total, count) => total + count, 0) };
}

function countTerms(text) {
  const words = new Map();
  for (const word of text.match(/[A-Za-z_]\w*/g) ?? []) words.set(word, (words.get(word) ?? 0) + 1);
  const counts = new Map();
  for (const [word, count] of words) {
    const parts = word.length > 80 ? [] : [word, ...(word.match(/[A-Z]+(?![a-z])|[A-Z]?[a-z]+/g) ?? [])];
    for (const term of new Set(parts.map((part) => part.toLowerCase()))) {
      if (term.length > 1 && !STOP_WORDS.has(term)) counts.set(term, (counts.get(term) ?? 0) + count);
    }
  }
  return counts;
}
