import { sum, unique } from "../../../core/collections";
import { isSupporting } from "../../../core/file-roles";
import { stemOf } from "../../../core/paths";
import { isCjk, termsIn } from "../../../core/terms";
import { mayHoldMessages } from "../../code-index/file-kinds";
import { messagesIn, type Message } from "../catalogue";
import { addTo, bestOf, emptySignal, type IndexedFile, type Search, type Signal } from "../search";

const MAX_CATALOGUES = 6;
const MAX_MESSAGES = 8;
/** A message counts if the ticket has at least this share of its terms. */
const MIN_COVERAGE = 0.3;
const MAX_READS = 40;
/** A key used in more files than this, such as that of "Cancel", is too common to point at any of them. */
const MAX_USERS = 8;

/**
 * A Korean, Japanese or Chinese ticket uses the words of the user interface, while the code has only
 * translation keys. This finds matching strings in the catalogues, then the code that uses their keys.
 */
export function messages(search: Search): Signal {
  const { values, reasons } = emptySignal(search);
  const found = bestMessages(search);
  // Scores are relative to the best chunk in any file, so a loose match cannot outrank a good comment.
  const best = found.length > 0 ? search.chunkScores.reduce((highest, score) => Math.max(highest, score)) : 0;
  for (const { message, spellings, score } of found) {
    const uses = usesOf(message, spellings, search);
    if (uses.length > MAX_USERS) continue;
    for (const { file, key, line } of uses) {
      addTo(values, file.id, score / best / Math.sqrt(uses.length));
      if (!reasons.has(file.id)) reasons.set(file.id, { kind: "message", key, text: message.text, line });
    }
  }
  return { values: values.map((value) => Math.min(1, value)), reasons };
}

function bestMessages({ query, bm25, files }: Search) {
  const weights = new Map([...query.proseWeights].filter(([term]) => isCjk(term)));
  if (weights.size === 0) return [];
  const { entries } = files.corpus;
  const scores = bm25
    .scoreDocuments(weights)
    .map((score, id) => (score && mayHoldMessages(entries[id]?.name ?? "") ? score : 0));
  const found = bestOf(entries, scores, MAX_CATALOGUES).flatMap(({ name }) =>
    messagesIn(name, files.read(name) ?? "").flatMap((message) => {
      const terms = [...termsIn(message.text)].filter(isCjk);
      const shared = terms.filter((term) => weights.has(term));
      const coverage = shared.length / Math.max(1, terms.length);
      if (coverage < MIN_COVERAGE) return [];
      const score = coverage * sum(shared.map((term) => (weights.get(term) ?? 0) * bm25.rarity(term)));
      return [{ message, spellings: spellingsOf(message, name), score }];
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

/** The ways that code may write a key, longest first: with the catalogue's name, or without leading parts. */
function spellingsOf({ keys }: Message, catalogue: string): string[] {
  return [stemOf(catalogue), ...keys].map((_, index, all) => all.slice(index).join("."));
}

/** Where the key is used, by the longest of its spellings that occurs in any file. */
function usesOf({ keys }: Message, spellings: string[], search: Search) {
  const texts = candidateFilesFor(keys, search).map((file) => ({
    file,
    text: search.files.read(file.name) ?? "",
  }));
  for (const spelling of spellings) {
    const use = patternFor(spelling);
    const uses = texts.flatMap(({ file, text }) => {
      const match = use.exec(text);
      return match ? [{ file, key: match[0], line: text.slice(0, match.index).split("\n").length }] : [];
    });
    if (uses.length > 0) return uses;
  }
  return [];
}

/** A plain word is a key only between quotes. Other names also count as members, like `R.string.late_fee`. */
function patternFor(key: string): RegExp {
  const escaped = key.replace(/[\\^$*+?()[\]{}|]/g, "\\$&").replaceAll(".", "[.:]");
  if (/^[a-z]+$/.test(key)) return new RegExp(`(?<=["'\`]\\.?)${escaped}(?=["'\`])`);
  const before = key.includes(".") ? "(?<![\\w-])" : "(?<=[\"'`.:/{])";
  return new RegExp(`${before}${escaped}(?![\\w-])`);
}

/** The files that may use a key. */
function candidateFilesFor(keys: string[], { files }: Search): IndexedFile[] {
  // Many files have a word like "title", so those that also have the group's name are read first.
  const paths = [keys.slice(-2), keys.slice(-1)].flatMap(
    (last) => files.pathsWith([last.join(" ")])?.sort() ?? [],
  );
  return unique(paths)
    .filter((path) => !isSupporting(path) && !mayHoldMessages(path))
    .slice(0, MAX_READS)
    .flatMap((path) => files.corpus.get(path) ?? []);
}
