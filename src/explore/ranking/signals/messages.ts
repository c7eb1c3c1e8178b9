import { sum } from "../../../core/collections";
import { stemOf } from "../../../core/paths";
import { isCjk, termsIn, wordsIn } from "../../../core/terms";
import { literalPattern, wordPattern } from "../../../core/whole-word";
import { isSource } from "../../code-index/file-content";
import { isCjkLocale, mayHoldMessages } from "../../code-index/file-kinds";
import { messagesIn, type Message } from "../catalogue";
import {
  addTo,
  bestOf,
  emptySignal,
  sourcesWith,
  type IndexedFile,
  type Search,
  type Signal,
} from "../search";

// A ticket uses the words on screen. The code has them as they are, or has only their key in a catalogue.

/** Each language has a catalogue, but the best match is nearly always in the ticket's own. */
const MAX_CATALOGUES = { cjk: 6, other: 2 };
const MAX_MESSAGES = 8;
/** A CJK message counts if the ticket has at least this share of its terms. */
const MIN_COVERAGE = 0.3;
/** A text or a key in more files than this, such as "Cancel", is too common to point at any of them. */
const MAX_USERS = 8;
/** Two words, as in "new user", often stand together by chance. They count for this much unless they are quoted. */
const SHORT_MESSAGE_SHARE = 0.05;
/** A quote of fewer words than this counts for less. */
const FULL_QUOTE_WORDS = 4;
const MAX_UNINDEXED_READS = 40;

interface Use {
  file: IndexedFile;
  text: string;
  line: number;
}

/** The files that have a text that the ticket puts in quotes. */
export function quotes(search: Search, scores: Float32Array): Signal {
  const { values, reasons } = emptySignal(search);
  for (const quote of search.query.quotes) {
    const uses = matchesOf(
      new RegExp(wordPattern(quote).replace(/['’]/g, "\\\\?['’]"), "i"),
      sourcesToRead(quote, search, scores),
    );
    if (uses.length > MAX_USERS) continue;
    const strength = Math.min(1, wordsIn(quote).length / FULL_QUOTE_WORDS) ** 2;
    for (const { file, text, line } of uses) {
      values[file.id] = Math.max(values[file.id] ?? 0, strength / Math.sqrt(uses.length));
      if (!reasons.has(file.id)) reasons.set(file.id, { kind: "quote", text, line });
    }
  }
  return { values, reasons };
}

/** A sentence of stop words, such as "You can't do that now", is not in the index. We try the best files so far. */
function sourcesToRead(quote: string, search: Search, scores: Float32Array) {
  if (termsIn(quote).size > 0 || wordsIn(quote).length < FULL_QUOTE_WORDS) {
    return sourcesWith(quote, search, scores);
  }
  const { files } = search;
  const best = bestOf(files.corpus.entries.filter(isSource), scores, MAX_UNINDEXED_READS);
  return best.map((file) => ({ file, text: files.read(file.name) ?? "" }));
}

/** The files that use the key of a catalogue's text that the ticket echoes. */
export function messages(search: Search, scores: Float32Array): Signal {
  const { values, reasons } = emptySignal(search);
  const found = bestMessages(search);
  // Scores are relative to the best chunk in any file, so a loose match cannot outrank a good comment.
  const best = found.length > 0 ? search.chunkScores.reduce((highest, score) => Math.max(highest, score)) : 0;
  for (const { message, spellings, score } of found) {
    const uses = usesOf(message, spellings, search, scores);
    if (uses.length > MAX_USERS) continue;
    for (const { file, text: key, line } of uses) {
      addTo(values, file.id, score / best / Math.sqrt(uses.length));
      if (reasons.has(file.id)) continue;
      // With gettext and its like, the English text is its own key.
      const { text } = message;
      reasons.set(
        file.id,
        key === text ? { kind: "quote", text, line } : { kind: "message", key, text, line },
      );
    }
  }
  return { values: values.map((value) => Math.min(1, value)), reasons };
}

function bestMessages(search: Search) {
  const { query, bm25, files } = search;
  const echoOf = echoIn(search);
  const found = cataloguesFor(search).flatMap(({ name }) =>
    messagesIn(name, files.read(name) ?? "").flatMap((message) => {
      const echo = echoOf(message.text);
      if (echo === 0) return [];
      const strengths = [...termsIn(message.text)].map(
        (term) => (query.proseWeights.get(term) ?? 0) * bm25.rarity(term),
      );
      return [{ message, spellings: spellingsOf(message, name), score: echo * sum(strengths) }];
    }),
  );
  found.sort((left, right) => right.score - left.score);
  // The same key appears in each language's catalogue, so count it only once.
  return found
    .slice(0, MAX_MESSAGES)
    .filter(
      ({ spellings }, index) => found.findIndex((other) => other.spellings[1] === spellings[1]) === index,
    );
}

/** CJK text in any data file is likely to be on screen. Other text is only if the file is a catalogue by its path. */
function cataloguesFor({ query, bm25, files }: Search): IndexedFile[] {
  const cjk = new Map([...query.proseWeights].filter(([term]) => isCjk(term)));
  const { entries } = files.corpus;
  if (cjk.size > 0) {
    const data = entries.filter(({ name, note }) => note.role !== "source" && mayHoldMessages(name));
    return bestOf(data, bm25.scoreDocuments(cjk), MAX_CATALOGUES.cjk);
  }
  const catalogues = entries.filter(
    ({ name, note, length }) => note.role === "catalogue" && length > 0 && !isCjkLocale(name),
  );
  if (catalogues.length === 0) return [];
  return bestOf(catalogues, bm25.scoreDocuments(query.proseWeights), MAX_CATALOGUES.other);
}

/** How surely the ticket repeats a text, from 0 to 1. Particles change CJK words; others must stand as they are. */
function echoIn({ query }: Search): (text: string) => number {
  const plain = (text: string) => ` ${wordsIn(text).join(" ").toLowerCase()} `;
  const [said, quoted] = [plain(query.prose), query.quotes.map(plain)];
  return (text) => {
    const terms = [...termsIn(text.replace(/[ -~]+/g, " "))].filter(isCjk);
    if (terms.length > 0) {
      const coverage = terms.filter((term) => query.proseWeights.has(term)).length / terms.length;
      return coverage < MIN_COVERAGE ? 0 : coverage;
    }
    // The ticket has a value where the text has a placeholder, so the longest part between them decides.
    const words = text
      .split(/\{+[^{}]*\}+|%\(?\w*\)?[sd]|<[^<>]*>/)
      .map(plain)
      .reduce((longest, part) => (part.length > longest.length ? part : longest));
    const count = words.split(" ").length - 2;
    if (quoted.includes(words) || (count > 2 && said.includes(words))) return 1;
    return count === 2 && said.includes(words) ? SHORT_MESSAGE_SHARE : 0;
  };
}

/**
 * The ways that code may write a key, longest first: with the catalogue's name, or without leading parts.
 * Last comes `addWebsite` for `label.add-website`, as a table of messages would name it.
 */
function spellingsOf({ keys }: Message, catalogue: string): string[] {
  const member = lastPartOf(keys).replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return [...[stemOf(catalogue), ...keys].map((_, index, all) => all.slice(index).join(".")), member];
}

function lastPartOf(keys: string[]): string {
  return keys.at(-1)?.replace(/^[\w.-]+\.(?=[\w-]+$)/, "") ?? "";
}

/** Where the key is used, by the longest of its spellings that occurs in any file. */
function usesOf({ keys }: Message, spellings: string[], search: Search, scores: Float32Array): Use[] {
  // Many files have a word like "title", so those that also have the group's name are tried first.
  for (const words of [keys.slice(-2).join(" "), lastPartOf(keys)]) {
    const sources = sourcesWith(words, search, scores).filter(({ file }) => !isMessageTable(file.name));
    for (const spelling of spellings) {
      const uses = matchesOf(patternFor(spelling), sources);
      if (uses.length > 0) return uses;
    }
  }
  return [];
}

/** It lists every key, and uses none. */
function isMessageTable(path: string): boolean {
  return mayHoldMessages(path) || /^(messages|labels|strings)$/.test(stemOf(path));
}

/** A plain word is a key only between quotes. Other names also count as members, like `R.string.late_fee`. */
function patternFor(key: string): RegExp {
  const pattern = literalPattern(key).replaceAll("\\.", "[.:]");
  if (/^[a-z]+$/.test(key)) return new RegExp(`(?<=["'\`]\\.?)${pattern}(?=["'\`])`);
  const before = key.includes(".") ? "(?<![\\w-])" : "(?<=[\"'`.:/{])";
  return new RegExp(`${before}${pattern}(?![\\w-])`);
}

function matchesOf(pattern: RegExp, sources: { file: IndexedFile; text: string }[]): Use[] {
  return sources.flatMap(({ file, text }) => {
    const match = pattern.exec(text);
    return match ? [{ file, text: match[0], line: text.slice(0, match.index).split("\n").length }] : [];
  });
}
