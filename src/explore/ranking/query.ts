import { tally, unique } from "../../core/collections";
import { isCode } from "../../core/file-roles";
import { termsIn, termsOf, wordsIn } from "../../core/terms";
import type { Weights } from "./bm25";
import { linksIn, partsOfBody, withoutLinks } from "./body";
import type { Frame } from "./frames";
import { pathsIn } from "./mentions";
import { routesIn, type Route } from "./routes";

export interface TicketText {
  title: string;
  body: string;
  translation?: Translation;
}

/** English translations of a non-English ticket's title and key terms, for matching against code. */
export interface Translation {
  title: string;
  terms: string[];
}

/** The terms of each word that says what a line is about. */
export type Keywords = string[][];

/** A ticket as the ranking sees it. */
export interface Query {
  text: string;
  /** The title and the reporter's own sentences. */
  prose: string;
  titleTerms: ReadonlySet<string>;
  /** Those of the title, and then those of each of the last lines of prose. */
  keywords: Keywords[];
  /** Each term by how often the ticket says it. */
  weights: Weights;
  /** The same, with the reporter's own sentences counting far more than code and logs. */
  proseWeights: Weights;
  /** The terms in its links, which are in none of the above. */
  linkWeights: Weights;
  /** The terms that say only that something is wanted or wrong. */
  requestTerms: ReadonlySet<string>;
  /** What it puts in quotes, which is often a text on screen. */
  quotes: string[];
  /** Words that may name a definition, with what each counts for. */
  names: Map<string, number>;
  /** Each `Owner.member` that it names. */
  members: [string, string][];
  /** File paths and dotted modules, with slashes. Those in stack traces and imports are left out. */
  paths: string[];
  /** Those of the paths that the reporter chose to name, as opposed to those in pasted code and logs. */
  citedPaths: string[];
  routes: Route[];
  /** The stack traces' frames, the innermost first. */
  frames: Frame[];
}

const TITLE_WEIGHT = 3;
/** Saying a word ten times makes it five times as important. */
const REPETITION_POWER = 0.7;
/** Code and logs have many words, and few of them are about the fault. */
const CODE_WEIGHT = 0.1;
export const NAME_WEIGHTS = { title: 2, body: 0.5 };
/** These are in tickets about anything. Written as code, as in `update()`, they are names like any other. */
const REQUEST_TERMS = termsIn(
  `add allow avoid better broken bug change correct correctly enable enhance ensure fix get handle implement improve
  incorrect issue keep let make missing new prevent problem properly remove resolve see show stop support update work wrong`,
);
const REQUEST_WEIGHT = 0.4;
/** Not an apostrophe, nor a string in a line of code. */
const QUOTE = /(?<![\w=(])(?:"([^"\n]{3,200})"|“([^”\n]{3,200})”|['‘]([^\n]{3,200}?)['’](?!\w))(?!\))/g;
const MAX_QUOTES = 8;
const MAX_LINES_JUDGED = 12;
const PREFIX_LENGTH = 4;
const MAX_TITLE_LENGTH = 5000;

export function queryOf({ translation, ...ticket }: TicketText): Query {
  const heading = `${ticket.title.slice(0, MAX_TITLE_LENGTH)}\n${translation?.title ?? ""}`
    .trim()
    .normalize();
  const title = withoutLinks(heading);
  const body = partsOfBody([...(translation?.terms ?? []), ticket.body].join("\n"));
  const [text, prose] = [`${title}\n${body.whole}`, `${title}\n${body.prose}`];
  const citations = `${heading}\n${body.citations}`;
  const names = new Map([
    ...namesIn(body.whole).map((name) => [name, NAME_WEIGHTS.body] as const),
    ...namesIn(title).map((name) => [name, NAME_WEIGHTS.title] as const),
  ]);
  const inNames = termsIn([...names.keys()].join(" "));
  const requestTerms = new Set([...REQUEST_TERMS].filter((term) => !inNames.has(term)));
  const [inTitle, inBody, inProse] = [countTerms(title), countTerms(body.whole), countTerms(body.prose)];
  return {
    text,
    prose,
    titleTerms: new Set(inTitle.keys()),
    keywords: [
      translation?.title || title,
      ...body.prose.split("\n").filter(Boolean).slice(-MAX_LINES_JUDGED),
    ].map((line) => keywordsIn(line, requestTerms)),
    weights: combineWeights(requestTerms, [inTitle, TITLE_WEIGHT], [inBody, 1]),
    proseWeights: combineWeights(requestTerms, [inTitle, 1], [inProse, 1], [inBody, CODE_WEIGHT]),
    linkWeights: combineWeights(requestTerms, [countTerms(linksIn(citations)), 1]),
    requestTerms,
    quotes: quotesIn(prose),
    names,
    members: Array.from(text.matchAll(/\b([A-Z]\w+)(?:\.|::|#)(\w+)/g), ([, owner = "", name = ""]) => [
      owner,
      name,
    ]),
    paths: pathsIn(`${heading}\n${body.statements}`),
    citedPaths: pathsIn(citations),
    routes: routesIn(citations),
    frames: body.frames,
  };
}

/** Widens the query to the indexed terms that share a prefix with its own: "renewals" finds `renew`. */
export function widened(query: Query, termsStartingWith: (prefix: string) => string[]): Query {
  const weights = new Map<string, number>();
  for (const [term, weight] of query.weights) {
    if (term.length < PREFIX_LENGTH) continue;
    for (const other of termsStartingWith(term.slice(0, PREFIX_LENGTH))) weights.set(other, weight);
  }
  return { ...query, weights, proseWeights: weights };
}

function keywordsIn(line: string, requestTerms: ReadonlySet<string>): Keywords {
  return wordsIn(line.slice(0, MAX_TITLE_LENGTH))
    .map((word) => termsOf(word).filter((term) => !requestTerms.has(term)))
    .filter((terms) => terms.length > 0);
}

function countTerms(text: string): Map<string, number> {
  // A file's extension is in every import of such a file.
  const words = wordsIn(
    text.replace(/(?<=\w)\.\w+\b(?![.(]\w)/g, (ending) => (isCode(`a${ending}`) ? "" : ending)),
  );
  return new Map(tally(words.flatMap(termsOf)));
}

function combineWeights(
  requestTerms: ReadonlySet<string>,
  ...parts: [counts: Weights, weight: number][]
): Weights {
  const weights = new Map<string, number>();
  for (const [counts, weight] of parts) {
    for (const [term, count] of counts) {
      const share = requestTerms.has(term) ? REQUEST_WEIGHT : 1;
      weights.set(term, (weights.get(term) ?? 0) + share * weight * count ** REPETITION_POWER);
    }
  }
  return weights;
}

function quotesIn(text: string): string[] {
  const quotes = Array.from(text.matchAll(QUOTE), (match) => match.slice(1).join(""));
  // The sentence's own full stop is often inside the quotes.
  return unique(quotes.map((quote) => quote.trim().replace(/[.,]$/, ""))).slice(0, MAX_QUOTES);
}

/** Words written like code: in backticks, called, dotted, or in camelCase or snake_case. */
function namesIn(text: string): string[] {
  const quoted = text.match(/`[^`\n]{1,80}`/g)?.flatMap(wordsIn) ?? [];
  const shaped =
    text.match(
      /\b\w*(?:[a-z][A-Z]|[A-Za-z]_[A-Za-z]|[A-Z]{2}[a-z])\w*|\b\w+(?=\()|(?<=\w\.)\w+|(?<=\w )[A-Z][a-z]\w+/g,
    ) ?? [];
  return [...quoted, ...shaped].filter((name) => name.length > 2);
}
