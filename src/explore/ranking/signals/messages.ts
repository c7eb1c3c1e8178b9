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
/** A key that more files use, such as that of "Cancel", leads nowhere. */
const MAX_USERS = 8;

/**
 * A Korean, Japanese or Chinese ticket speaks as the interface does, and code has only the keys of those
 * texts. This finds the texts in the catalogues, and then the code that uses their keys.
 */
export function messages(search: Search): Signal {
  const { values, reasons } = emptySignal(search);
  const found = bestMessages(search);
  // A message is measured against the best passage anywhere, so that a loose match cannot outdo a fitting comment.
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
  // One key stands in the catalogue of each language, and counts once.
  return found
    .slice(0, MAX_MESSAGES)
    .filter(
      ({ spellings }, index) => found.findIndex((other) => other.spellings[1] === spellings[1]) === index,
    );
}

/** Longest first. Code may add the catalogue's name, or leave out the language or a namespace that it has opened. */
function spellingsOf({ keys }: Message, catalogue: string): string[] {
  return [stemOf(catalogue), ...keys].map((_, index, all) => all.slice(index).join("."));
}

/** The files that have the longest spelling that any has. */
function usesOf({ keys }: Message, spellings: string[], search: Search) {
  const texts = holdersOf(keys, search).map((file) => ({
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
function holdersOf(keys: string[], { files }: Search): IndexedFile[] {
  // Many files have a word like "title", so those that also have the group's name are read first.
  const paths = [keys.slice(-2), keys.slice(-1)].flatMap(
    (last) => files.pathsWith([last.join(" ")])?.sort() ?? [],
  );
  return unique(paths)
    .filter((path) => !isSupporting(path) && !mayHoldMessages(path))
    .slice(0, MAX_READS)
    .flatMap((path) => files.corpus.get(path) ?? []);
}
