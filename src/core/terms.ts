import { stemmer } from "stemmer";

const STOP_WORDS = new Set(
  `a about across after again against all also an and another any are as at be because been before being between but by
  can cannot could did do does doesn don during each even for from had has have here how however if in instead
  into is isn it its just like may me more must my need needs no not nothing now of on once only onto or our out over past
  please several should since so some something still such than that the their them then there these they this those
  through to too under until up us use used uses using very via want was way we were what when where which while who
  why will with within without would you your 니다 습니 합니 한다 된다 하는 되는 에서 으로 해야 있다 없다 하지 경우`.split(
    /\s+/,
  ),
);

const WORD = /[A-Za-z_][A-Za-z0-9_]*|[\u3040-\u30ff\u4e00-\u9fff\uac00-\ud7a3]+/g;
const PART = /[A-Z]+(?![a-z])|[A-Z]?[a-z]+|\d+/g;
const MAX_WORD_LENGTH = 80;
const MAX_STEMS = 100_000;
/**
 * V8 stores a longer substring as a slice of its source text, so caching it would keep that text in memory.
 */
const MAX_CACHED_LENGTH = 12;
const knownStems = new Map<string, string>();

/** Identifiers and runs of CJK text. A particle stuck to an identifier (`lateFee가`) comes apart. */
export function wordsIn(text: string): string[] {
  return text.match(WORD) ?? [];
}

/** A title's longest words, without stop words, for a tracker's search. They hold only letters and digits. */
export function keywordsOf(title: string, limit: number): string[] {
  const words =
    title
      .normalize()
      .toLowerCase()
      .match(/[\p{L}\p{N}]{2,30}/gu) ?? [];
  const keywords = [...new Set(words)].filter((word) => !STOP_WORDS.has(word));
  return keywords.sort((left, right) => right.length - left.length).slice(0, limit);
}

/** What a word is matched by: the stems of its camelCase or snake_case parts and of their whole, or pairs of CJK characters. */
export function termsOf(word: string): string[] {
  if (word.length > MAX_WORD_LENGTH) return [];
  const parts = isCjk(word)
    ? Array.from({ length: word.length - 1 }, (_, index) => word.slice(index, index + 2))
    : partsOfWord(word);
  const terms = parts.length > 1 && !isCjk(word) ? [wholeOf(parts)] : [];
  for (const part of parts) {
    const stem = stemOf(part);
    if (stem && !terms.includes(stem)) terms.push(stem);
  }
  return terms;
}

/** The parts of a camelCase or snake_case name. */
export function partsOfWord(word: string): string[] {
  return word.match(PART) ?? [];
}

/**
 * Joins a name's parts. Two parts are stemmed, so that `TimeZone` matches "timezone". Longer names are not,
 * since people copy those exactly.
 */
function wholeOf(parts: string[]): string {
  const whole = parts.join("").toLowerCase();
  return parts.length === 2 ? stemmer(whole) : whole;
}

/**
 * Empty for a stop word, a number or a single letter. Stemming is slow and parts repeat, so stems are cached.
 */
function stemOf(part: string): string {
  let stem = knownStems.get(part);
  if (stem === undefined) {
    const lower = part.toLowerCase();
    stem = lower.length < 2 || STOP_WORDS.has(lower) || /^\d/.test(lower) ? "" : stemmer(lower);
    if (knownStems.size === MAX_STEMS) knownStems.clear();
    if (part.length <= MAX_CACHED_LENGTH) knownStems.set(part, stem);
  }
  return stem;
}

/** Only for a word or a term, which is either all ASCII or all CJK. */
export function isCjk(term: string): boolean {
  return term.charCodeAt(0) > 127;
}

export function termsIn(text: string): Set<string> {
  return new Set(wordsIn(text.normalize()).flatMap(termsOf));
}

export function sharedTerms(left: ReadonlySet<string>, right: ReadonlySet<string>): string[] {
  return [...left].filter((term) => right.has(term));
}

/** The words of a text that some terms came from, since a person cannot check a stem or half a Korean word. */
export function wordsBehind(terms: string[], text: string): string[] {
  const words = [...new Set(wordsIn(text.normalize()))];
  const found = terms.flatMap((term) => {
    // Stemming changes at most a word's last letters, so this spares splitting most words.
    const similar = words.filter((word) =>
      word.toLowerCase().includes(term.slice(0, Math.max(2, term.length - 2))),
    );
    return (
      similar.find((word) => stemmer(word) === term) ??
      similar.find((word) => termsOf(word).some((part) => part.startsWith(term))) ??
      []
    );
  });
  return [...new Set(found)];
}

/** The items whose titles share the most terms with `title`: at least two, or one if it has only one. */
export function withTitleLike<Item extends { title: string }>(
  title: string,
  items: Item[],
  limit: number,
): Item[] {
  const terms = termsIn(title);
  return items
    .map((item) => ({ item, shared: sharedTerms(terms, termsOfTitle(item)).length }))
    .filter(({ shared }) => shared >= Math.min(2, Math.max(1, terms.size)))
    .sort((left, right) => right.shared - left.shared)
    .slice(0, limit)
    .map(({ item }) => item);
}

/** Cached, because a batch compares each of its tickets with all the others. */
const titleTerms = new WeakMap<object, Set<string>>();

function termsOfTitle(item: { title: string }): Set<string> {
  const terms = titleTerms.get(item) ?? termsIn(item.title);
  titleTerms.set(item, terms);
  return terms;
}
