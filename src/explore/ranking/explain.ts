import { unique } from "../../core/collections";
import { withoutExtension } from "../../core/paths";
import { maskKeys } from "../../core/secrets";
import { isCjk, partsOfWord, termsOf, wordsIn } from "../../core/terms";
import { definitionsOf } from "../code-index/file-content";
import { scanDefinitions } from "../definitions/scan";
import { Matcher } from "./matcher";
import { bestDefinitions, passagesOf } from "./places";
import type { RankedFile } from "./ranked-file";
import type { Reason } from "./reasons";
import type { IndexedFile, Search } from "./search";

const MAX_PASSAGES = 4;
/** Reading passages takes most of a search's time, so files ranked below this many get only one passage. */
const FILES_READ_IN_DEPTH = 12;
const MAX_WORDS = 3;
const SECRET_CONTEXT = 160;
/** A word that scores less than this share of the best word is not shown as a reason. */
const WEAKEST_SHARE = 0.3;

/** Says what in a file matches the ticket, in the file's own words, so that a person who opens it finds them there. */
export class Explainer {
  private readonly matcher: Matcher;

  constructor(private readonly search: Search) {
    this.matcher = new Matcher(search);
  }

  /** `given` are the reasons that the signals gave. */
  explain(file: IndexedFile, place: number, given: Reason[]): Omit<RankedFile, "path" | "score"> {
    const { search, matcher } = this;
    const passages = passagesOf(file, given, search).slice(0, place < FILES_READ_IN_DEPTH ? MAX_PASSAGES : 1);
    const text = passages.length > 0 ? (search.files.read(file.name) ?? "") : "";
    const wordsByLine = matcher.wordsByLine(file.name, text, passages);
    const words = [...wordsByLine.values()].flat();
    const all = file.note.role === "source" ? definitionsOf(file.note) : scanDefinitions(file.name, text);
    return {
      reasons: [...given, ...this.wordReasons(file.name, text, words, given)],
      passages,
      definitions: bestDefinitions(all, { passages, wordsByLine, reasons: given }, search.query, matcher),
    };
  }

  private wordReasons(path: string, text: string, words: string[], given: Reason[]): Reason[] {
    const alreadyShown = given.flatMap((reason) => ("words" in reason ? reason.words : []));
    const segments = withoutExtension(path).normalize().split("/");
    // Folders further up are shared by too many files to be worth saying, unless there is nothing else.
    const inName = this.titleWordsIn(segments.slice(-2).join("/"), alreadyShown);
    const inText = this.strongest(words, [...alreadyShown, ...inName]).filter(
      (word) => this.isInTicket(word) || !isSecret(word, text),
    );
    const hasReason = given.length + inName.length + inText.length > 0;
    const inPath = hasReason ? inName : this.strongest(wordsIn(segments.join("/")), []);
    return [
      { kind: "path" as const, words: inPath },
      { kind: "mentions" as const, words: unique(inText.map((word) => this.matchingPart(word))) },
    ].filter((reason) => reason.words.length > 0);
  }

  private isInTicket(word: string): boolean {
    return !/\d/.test(word) && this.matcher.termsOf(word).length === termsOf(word).length;
  }

  /** Of a name like `JsonTreeReader`, only the parts that the title has. */
  private titleWordsIn(text: string, alreadyShown: string[]): string[] {
    const covered = new Set(alreadyShown.flatMap(termsOf));
    const isNewTitleTerm = (term = "") => this.search.query.titleTerms.has(term) && !covered.has(term);
    const words = wordsIn(text)
      .flatMap((word) => (isNewTitleTerm(termsOf(word)[0]) || isCjk(word) ? [word] : partsOfWord(word)))
      .filter((word) => termsOf(word).some((term) => isNewTitleTerm(term)));
    return [...new Map(words.map((word) => [termsOf(word)[0], word])).values()].slice(-MAX_WORDS);
  }

  /** The few best words that each add a ticket term not covered by an earlier word or by `alreadyShown`. */
  private strongest(words: string[], alreadyShown: string[]): string[] {
    const { matcher } = this;
    const covered = new Set(alreadyShown.flatMap((word) => matcher.termsOf(word)));
    const chosen: string[] = [];
    // `lateFee` shows "late fee" better than `isLateForFeeReport` does, though both have its words.
    const ranked = unique(words)
      .map((word) => ({ word, score: matcher.score([word]) / Math.sqrt(partsOfWord(word).length || 1) }))
      .sort((left, right) => right.score - left.score);
    for (const { word } of ranked.filter(({ score }) => score >= (ranked[0]?.score ?? 0) * WEAKEST_SHARE)) {
      const fresh = matcher.termsOf(word).filter((term) => !covered.has(term));
      if (fresh.length > 0) chosen.push(word);
      if (chosen.length === MAX_WORDS) break;
      for (const term of fresh) covered.add(term);
    }
    return chosen;
  }

  /** Japanese and Chinese have no spaces, so a "word" may be a whole sentence. Its longest matching run says more. */
  private matchingPart(word: string): string {
    if (!isCjk(word)) return word;
    const terms = this.matcher.termsOf(word);
    let [longest, start] = ["", 0];
    for (let end = 2; end <= word.length; end++) {
      if (!terms.includes(word.slice(end - 2, end))) start = end - 1;
      else if (end - start > longest.length) longest = word.slice(start, end);
    }
    return longest;
  }
}

/** A password may have one of the ticket's words in it. Only the text around it is masked, for speed. */
function isSecret(word: string, text: string): boolean {
  const at = text.indexOf(word);
  return !maskKeys(text.slice(Math.max(0, at - SECRET_CONTEXT), at + word.length + SECRET_CONTEXT)).includes(
    word,
  );
}
