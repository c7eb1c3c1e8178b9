import { unique } from "../core/collections";
import { termsOf, wordsIn } from "../core/terms";

export interface TicketText {
  title: string;
  body: string;
}

/** A ticket as the ranking sees it. */
export interface Query {
  text: string;
  /** Each term with how often the ticket says it. */
  weights: Map<string, number>;
  titleTerms: string[];
  /** Words that may name a definition, with how sure that is, from 0 to 1. */
  names: Map<string, number>;
  /** File paths and dotted modules, with slashes. */
  paths: string[];
  /** The query's terms that a word of a file matches. */
  match: (word: string) => string[];
}

const TITLE_WEIGHT = 3;
const WIDENED_LENGTH = 4;

export function exactQuery(ticket: TicketText): Query {
  return buildQuery(ticket, termsOf);
}

/** Matches words by their beginnings alone, so that "renewals" finds `renew`. */
export function widenedQuery(ticket: TicketText): Query {
  return buildQuery(ticket, (word) => unique(termsOf(word).map((term) => term.slice(0, WIDENED_LENGTH))));
}

function buildQuery(ticket: TicketText, split: (word: string) => string[]): Query {
  const title = ticket.title.normalize();
  // Template instructions, the hosts of links and repeated log lines would drown the reporter's own words.
  const body = unique(
    ticket.body
      .normalize()
      .replace(/<!--[^]*?-->|\bhttps?:\/\/[^/\s]*/g, "")
      .split("\n")
      .map((line) => line.trim()),
  ).join("\n");
  const titleTerms = wordsIn(title).flatMap(split);
  const weights = new Map<string, number>();
  for (const term of titleTerms) weights.set(term, (weights.get(term) ?? 0) + TITLE_WEIGHT);
  for (const term of wordsIn(body).flatMap(split)) weights.set(term, (weights.get(term) ?? 0) + 1);

  const matches = new Map<string, string[]>();
  const match = (word: string) => {
    let terms = matches.get(word);
    if (!terms) matches.set(word, (terms = split(word).filter((term) => weights.has(term))));
    return terms;
  };
  const text = `${title}\n${body}`;
  const names = new Map([
    ...namesIn(body).map((name) => [name, 0.5] as const),
    ...namesIn(title).map((name) => [name, 1] as const),
  ]);
  return { text, weights, titleTerms: unique(titleTerms), names, paths: pathsIn(text), match };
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

function pathsIn(text: string): string[] {
  const tokens = text.replaceAll("\\", "/").match(/[\w@./-]+/g) ?? [];
  return unique(
    tokens.map((token) => token.replace(/^[./]+\/|[./-]+$/g, "")).filter((token) => /\w[./]\w/.test(token)),
  );
}
