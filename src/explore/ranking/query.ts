import { tally, unique } from "../../core/collections";
import { termsOf, wordsIn } from "../../core/terms";
import type { Weights } from "./bm25";
import { partsOfBody } from "./body";
import type { Frame } from "./frames";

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

/** A ticket as the ranking sees it. */
export interface Query {
  text: string;
  titleTerms: ReadonlySet<string>;
  /** Each term by how often the ticket says it. */
  weights: Weights;
  /** The same, with the reporter's own sentences counting far more than code and logs. */
  proseWeights: Weights;
  /** Words that may name a definition, with what each counts for. */
  names: Map<string, number>;
  /** Each `Owner.member` that it names. */
  members: [string, string][];
  /** File paths and dotted modules, with slashes. Those in stack traces and imports are left out. */
  paths: string[];
  /** The stack traces' frames, the innermost first. */
  frames: Frame[];
}

const TITLE_WEIGHT = 3;
/** Saying a word ten times makes it five times as important. */
const REPETITION_POWER = 0.7;
/** Code and logs have many words, and few of them are about the fault. */
const CODE_WEIGHT = 0.1;
export const NAME_WEIGHTS = { title: 2, body: 0.5 };
const PREFIX_LENGTH = 4;
const MAX_TITLE_LENGTH = 5000;

export function queryOf({ translation, ...ticket }: TicketText): Query {
  const title = `${ticket.title.slice(0, MAX_TITLE_LENGTH)}\n${translation?.title ?? ""}`.trim().normalize();
  const body = partsOfBody([...(translation?.terms ?? []), ticket.body].join("\n"));
  const text = `${title}\n${body.whole}`;
  const [inTitle, inBody, inProse] = [countTerms(title), countTerms(body.whole), countTerms(body.prose)];
  return {
    text,
    titleTerms: new Set(inTitle.keys()),
    weights: combineWeights([inTitle, TITLE_WEIGHT], [inBody, 1]),
    proseWeights: combineWeights([inTitle, 1], [inProse, 1], [inBody, CODE_WEIGHT]),
    names: new Map([
      ...namesIn(body.whole).map((name) => [name, NAME_WEIGHTS.body] as const),
      ...namesIn(title).map((name) => [name, NAME_WEIGHTS.title] as const),
    ]),
    members: Array.from(text.matchAll(/\b([A-Z]\w+)(?:\.|::|#)(\w+)/g), ([, owner = "", name = ""]) => [
      owner,
      name,
    ]),
    paths: pathsIn(`${title}\n${body.statements}`),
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

function countTerms(text: string): Map<string, number> {
  return new Map(tally(wordsIn(text).flatMap(termsOf)));
}

function combineWeights(...parts: [counts: Weights, weight: number][]): Weights {
  const weights = new Map<string, number>();
  for (const [counts, weight] of parts) {
    for (const [term, count] of counts) {
      weights.set(term, (weights.get(term) ?? 0) + weight * count ** REPETITION_POWER);
    }
  }
  return weights;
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
  const tokens = text.replaceAll("\\", "/").match(/[\w@./-]{1,300}/g) ?? [];
  return unique(
    tokens.map((token) => token.replace(/^[./]+\/|[./-]+$/g, "")).filter((token) => /\w[./]\w/.test(token)),
  );
}
