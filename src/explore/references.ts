import { unique } from "../core/collections";
import { sharedTerms, termsIn, termsOf, wordsIn } from "../core/terms";
import { definitionsOf } from "./code-index/file-content";
import type { FileIndex } from "./code-index/file-index";
import type { ReadFile, SymbolUse } from "./evidence";
import { fitToQuote } from "./usages";

const FILES_FOLLOWED = 2;
const MAX_DEFINERS = 2;
const MAX_REFERENCES = 10;

/**
 * Where the names in the best files are defined, for those that share words with the ticket. An import
 * often leads only to a package's index, while the change belongs at a constant behind it.
 */
export function referencesOf(read: ReadFile[], ticketText: string, index: FileIndex): SymbolUse[] {
  const ticketTerms = termsIn(ticketText);
  return (
    unique(read.slice(0, FILES_FOLLOWED).flatMap(({ text }) => wordsIn(text)))
      .map((name) => ({ name, terms: new Set(termsOf(name)) }))
      .map(({ name, terms }) => ({ name, shared: sharedTerms(terms, ticketTerms).length, size: terms.size }))
      // A single word is more likely a local variable or prose than a use of the definition with that name.
      .filter(
        ({ name, shared, size }) => shared > 0 && size > 1 && index.definersOf(name).length <= MAX_DEFINERS,
      )
      .sort((left, right) => right.shared - left.shared || left.size - right.size)
      .flatMap(({ name }) => index.definersOf(name).map((file) => ({ name, file })))
      .filter(({ file }) => !read.some(({ path }) => path === file.name))
      .slice(0, MAX_REFERENCES)
      .map(({ name, file }) => {
        const line = definitionsOf(file.note).find((definition) => definition.name === name)?.start ?? 1;
        return fitToQuote({
          path: file.name,
          line,
          text: index.read(file.name)?.split("\n", line)[line - 1] ?? "",
        });
      })
  );
}
