import { sum, tally, unique } from "../../core/collections";
import { overlap, type Definition, type LineRange } from "../../core/definition";
import { withoutExtension } from "../../core/paths";
import { isCjk, partsOfWord, termsOf, wordsIn } from "../../core/terms";
import { definitionsOf } from "../code-index/file-content";
import { scanDefinitions } from "../definitions/scan";
import { chunkRange, saturated } from "./bm25";
import type { Passage, RankedFile } from "./ranked-file";
import type { Reason } from "./reasons";
import type { IndexedFile, Search } from "./search";

const MAX_PASSAGES = 4;
/** Reading passages is most of a search's time. Files further down are only ever glanced at, so one does for them. */
const CLOSELY_READ = 12;
const MAX_DEFINITIONS = 3;
const MAX_WORDS = 3;
/** A word that counts for less than this share of the best one is no reason. */
const WEAKEST_SHARE = 0.3;
/** A definition this long that holds others is a class or a module, and would always outscore the one method that matters. */
const CONTAINER_LINES = 60;

/** Says where in a file the ticket's words are, and which they are. It reads only the passages that the index points to. */
export class Explainer {
  private readonly matches = new Map<string, string[]>();

  constructor(private readonly search: Search) {}

  /** `given` are the reasons that the signals gave. */
  explain(file: IndexedFile, place: number, given: Reason[]): Omit<RankedFile, "path" | "score"> {
    const passages = this.passagesOf(file).slice(0, place < CLOSELY_READ ? MAX_PASSAGES : 1);
    const text = passages.length > 0 ? (this.search.files.read(file.name) ?? "") : "";
    const lines = this.matchingWords(text, passages);
    const definitions =
      file.note.role === "source" ? definitionsOf(file.note) : scanDefinitions(file.name, text);
    const said = given.flatMap((reason) => ("words" in reason ? reason.words : []));
    const pathWords = wordsIn(withoutExtension(file.name).normalize());
    const inPath = this.wordsInPath(file.name, said);
    const inText = this.strongest([...lines.values()].flat(), [...said, ...inPath]);
    const reasons: Reason[] = [
      ...given,
      {
        kind: "path",
        words: given.length + inPath.length + inText.length > 0 ? inPath : this.strongest(pathWords, []),
      },
      { kind: "mentions", words: unique(inText.map((word) => this.matchingPart(word))) },
    ];
    return {
      reasons: reasons.filter((reason) => !("words" in reason) || reason.words.length > 0),
      passages,
      definitions: this.bestDefinitions(definitions, passages, lines, given),
    };
  }

  private passagesOf(file: IndexedFile): Passage[] {
    const { first, length } = chunkRange(file);
    const { segment, firstChunk } = file.part;
    const { chunkScores } = this.search;
    return Array.from(
      chunkScores.subarray(firstChunk + first, firstChunk + first + length),
      (score, index) => ({
        start: segment.lines[first + index] ?? 1,
        end: index + 1 < length ? (segment.lines[first + index + 1] ?? 1) - 1 : file.note.lineCount,
        score,
      }),
    )
      .filter(({ score }) => score > 0)
      .sort((left, right) => right.score - left.score);
  }

  /** By line, the words that match the ticket. They are the file's own, so a person who opens it finds them there. */
  private matchingWords(text: string, passages: LineRange[]): Map<number, string[]> {
    const found = new Map<number, string[]>();
    let [line, offset] = [1, 0];
    const offsetOf = (wanted: number) => {
      for (; line < wanted && offset < text.length; line++) {
        offset = text.indexOf("\n", offset) + 1 || text.length;
      }
      return offset;
    };
    for (const { start, end } of passages.toSorted((left, right) => left.start - right.start)) {
      for (const [index, row] of text
        .slice(offsetOf(start), offsetOf(end + 1))
        .split("\n")
        .entries()) {
        const words = wordsIn(row).filter((word) => this.match(word).length > 0);
        if (words.length > 0) found.set(start + index, words);
      }
    }
    return found;
  }

  /** The title's words in the file's name and its folder's. Those further up are shared by too many files to tell. */
  private wordsInPath(path: string, said: string[]): string[] {
    const covered = new Set(said.flatMap(termsOf));
    const isTelling = (term: string) => this.search.query.titleTerms.has(term) && !covered.has(term);
    return unique(wordsIn(withoutExtension(path).normalize().split("/").slice(-2).join("/")))
      .flatMap((word) => (isTelling(termsOf(word)[0] ?? "") || isCjk(word) ? [word] : partsOfWord(word)))
      .filter((word) => termsOf(word).some(isTelling))
      .filter(
        (word, index, all) => all.findIndex((other) => termsOf(other)[0] === termsOf(word)[0]) === index,
      )
      .slice(-MAX_WORDS);
  }

  /** A few words that each bring a term that none before them has, nor any in `said`. */
  private strongest(words: string[], said: string[]): string[] {
    const covered = new Set(said.flatMap((word) => this.match(word)));
    const chosen: string[] = [];
    // `lateFee` shows "late fee" better than `isLateForFeeReport` does, though both have its words.
    const ranked = unique(words)
      .map((word) => ({
        word,
        score: this.score([word]) / Math.sqrt(isCjk(word) ? 1 : partsOfWord(word).length),
      }))
      .sort((left, right) => right.score - left.score);
    for (const { word } of ranked.filter(({ score }) => score >= (ranked[0]?.score ?? 0) * WEAKEST_SHARE)) {
      const fresh = this.match(word).filter((term) => !covered.has(term));
      if (fresh.length > 0 && chosen.push(word) === MAX_WORDS) break;
      for (const term of fresh) covered.add(term);
    }
    return chosen;
  }

  /** Japanese and Chinese have no spaces, so a "word" may be a whole sentence. Its longest matching run says more. */
  private matchingPart(word: string): string {
    if (!isCjk(word)) return word;
    const terms = this.match(word);
    let [longest, start] = ["", 0];
    for (let end = 2; end <= word.length; end++) {
      if (!terms.includes(word.slice(end - 2, end))) start = end - 1;
      else if (end - start > longest.length) longest = word.slice(start, end);
    }
    return longest;
  }

  private bestDefinitions(
    all: Definition[],
    passages: LineRange[],
    lines: Map<number, string[]>,
    reasons: Reason[],
  ): Definition[] {
    const { names } = this.search.query;

    const isContainer = ({ start, end }: Definition, index: number) =>
      end - start >= CONTAINER_LINES && (all[index + 1]?.start ?? Infinity) <= end;
    const rows = [...lines];
    const pointed = reasons.flatMap((reason) => ("line" in reason ? [reason.line] : []));
    const isPointedAt = ({ start, end }: Definition) => pointed.some((line) => line >= start && line <= end);
    const scored = all
      .filter((definition, index) => {
        if (names.has(definition.name)) return true;
        const isInView = isPointedAt(definition) || passages.some((passage) => overlap(passage, definition));
        return isInView && !isContainer(definition, index);
      })
      .map((definition) => {
        const { name, start, end } = definition;
        // The line above is the end of its comment.
        const words = rows.filter(([line]) => line >= start - 1 && line <= end).flatMap(([, row]) => row);
        const score = (this.score(words) + this.score([name])) * (1 + (names.get(name) ?? 0));
        return {
          definition,
          score,
          isFirst: isPointedAt(definition) && !isContainer(definition, all.indexOf(definition)),
        };
      });
    const best = scored.reduce((highest, { score }) => Math.max(highest, score), 0);
    return scored
      .filter(({ score, isFirst }) => isFirst || score > best / 2)
      .sort((left, right) => Number(right.isFirst) - Number(left.isFirst) || right.score - left.score)
      .slice(0, MAX_DEFINITIONS)
      .map(({ definition }) => definition);
  }

  private score(words: string[]): number {
    const { query, bm25 } = this.search;
    return sum(
      tally(words.flatMap((word) => this.match(word))).map(
        ([term, count]) => (query.weights.get(term) ?? 0) * bm25.rarity(term) * saturated(count),
      ),
    );
  }

  private match(word: string): string[] {
    let terms = this.matches.get(word);
    if (!terms) {
      this.matches.set(word, (terms = termsOf(word).filter((term) => this.search.query.weights.has(term))));
    }
    return terms;
  }
}
