import { sum, tally, unique } from "../core/collections";
import { extensionOf, isCode, isProse, isSupporting, nameOf, stemOf } from "../core/paths";
import { wordsBehind, wordsIn } from "../core/terms";
import { Bm25, countTerms, type Passage, type TermCounts } from "./bm25";
import type { Definition } from "../core/definition";
import { scanDefinitions } from "./definitions/scan";
import { mentionedFiles } from "./mentions";
import { exactQuery, widenedQuery, type Query, type TicketText } from "./query";
import type { Reason } from "./reasons";
import type { Repository } from "./repository";

export interface RankedFile {
  path: string;
  score: number;
  reasons: Reason[];
  /** The parts that match the ticket, best first. */
  passages: Passage[];
  definitions: Definition[];
}

interface Document extends TermCounts {
  path: string;
  /** The ticket's names that this file defines. */
  defines: string[];
  /** From 0 to 1: how surely the ticket names this file. */
  mention: number;
}

interface Search {
  repository: Repository;
  query: Query;
  churn: Map<string, number>;
}

/** Each signal is first scaled so that its best file has at most 1. */
const WEIGHTS = { content: 1, passage: 1, path: 0.8, definitions: 0.8, mention: 1, churn: 0.4 };
const SUPPORTING_FACTOR = 0.4;
const CHURN_COMMITS = 1000;
const SHORTLIST = 100;
const INTERIM_SHORTLIST = 8;

const OTHER_TEXT =
  /^\.(s?css|less|html|sql|prisma|graphql|proto|json|ya?ml|toml|ini|cfg|xml|properties|tf|erb|jinja2?|hbs)$/;
const GENERATED = /[.-]min\.\w+$|[.-]lock\.(json|ya?ml)$|(^|\/)node_modules\//;

/** The hundred files that a ticket is most likely about, best first. `onInterim` gets the best so far. */
export async function rankFiles(
  repository: Repository,
  ticket: TicketText,
  onInterim?: (files: RankedFile[]) => void,
): Promise<RankedFile[]> {
  const churn = new Map(tally(await repository.git.recentlyChanged(CHURN_COMMITS, repository.signal)));
  const ranked = await scan({ repository, churn, query: exactQuery(ticket) }, onInterim);
  return ranked.length > 0 ? ranked : scan({ repository, churn, query: widenedQuery(ticket) }, onInterim);
}

/** A file that the search did not find. */
export function unranked(path: string): RankedFile {
  return { path, score: 0, reasons: [], passages: [], definitions: [] };
}

async function scan(search: Search, onInterim?: (files: RankedFile[]) => void): Promise<RankedFile[]> {
  const { repository, query } = search;
  const mentions = mentionedFiles(query.paths, repository.files);
  const paths = repository.files.filter((path) => isSearchable(path) || mentions.has(path));
  const documents: Document[] = [];
  let nextInterim = 250;
  for await (const { path, text } of repository.readEach(paths)) {
    const words = wordsIn(`${path}\n${text}`.normalize());
    documents.push({
      path,
      ...countTerms(words, query),
      defines: definedNames(path, text, words, query),
      mention: mentions.get(path) ?? 0,
    });
    if (!onInterim || documents.length < nextInterim) continue;
    nextInterim *= 2;
    onInterim(await rank(documents, INTERIM_SHORTLIST, search));
  }
  return rank(documents, SHORTLIST, search);
}

/** Scores every document roughly, then reads the best again for their passages. */
async function rank(documents: Document[], limit: number, search: Search): Promise<RankedFile[]> {
  const { query, churn } = search;
  const bm25 = new Bm25(query, documents);
  const definers = new Map(
    tally(documents.flatMap(({ path, defines }) => (isSupporting(path) ? [] : defines))),
  );
  const matching = documents.filter(({ counts, mention }) => counts.size > 0 || mention > 0);

  const content = scaled(matching, (document) => bm25.score(document));
  const path = scaled(matching, (document) => pathScore(document.path, query, bm25));
  const changes = scaled(matching, (document) => Math.log1p(churn.get(document.path) ?? 0));
  const definitions = ({ defines }: Document) =>
    Math.min(1, sum(defines.map((name) => (query.names.get(name) ?? 0) / (definers.get(name) ?? 1))));
  const roughScore = (document: Document) =>
    WEIGHTS.content * content(document) +
    WEIGHTS.path * path(document) +
    WEIGHTS.definitions * definitions(document) +
    WEIGHTS.mention * document.mention +
    WEIGHTS.churn * changes(document);
  const shortlist = matching
    .map((document) => ({ ...document, score: roughScore(document) * roleFactor(document.path) }))
    .sort(byScore)
    .slice(0, limit);

  const read = await Promise.all(shortlist.map((document) => readClosely(document, bm25, search)));
  const passage = scaled(read, ({ passages }) => passages[0]?.score ?? 0);
  return read
    .map((file) => ({ ...file, score: file.score + WEIGHTS.passage * passage(file) * roleFactor(file.path) }))
    .sort(byScore);
}

function definedNames(path: string, text: string, words: string[], { names }: Query): string[] {
  const named = isCode(path) ? unique(words.filter((word) => names.has(word))) : [];
  if (named.length === 0) return [];
  const defined = scanDefinitions(path, text).map(({ name }) => name);
  return named
    .filter((name) => defined.includes(name))
    .sort((left, right) => (names.get(right) ?? 0) - (names.get(left) ?? 0));
}

async function readClosely(
  document: Document & { score: number },
  bm25: Bm25,
  { repository, query }: Search,
): Promise<RankedFile> {
  const { path, score } = document;
  const text = (await repository.read(path))?.normalize() ?? "";
  const lines = text.replace(/\n$/, "").split("\n");
  return {
    path,
    score,
    reasons: reasonsFor(document, text, query, bm25),
    passages: bm25.bestPassages(lines, 4),
    definitions: isCode(path) ? bestDefinitions(path, lines, query, bm25) : [],
  };
}

function bestDefinitions(path: string, lines: string[], { names }: Query, bm25: Bm25): Definition[] {
  const all = scanDefinitions(path, lines.join("\n"));
  // A class would always outscore the one method of it that matters.
  const isContainer = ({ start, end }: Definition, index: number) =>
    end - start >= 60 && (all[index + 1]?.start ?? Infinity) <= end;
  const scored = all
    .filter((definition, index) => !isContainer(definition, index) || names.has(definition.name))
    .map((definition) => {
      const { name, start, end } = definition;
      const body = lines.slice(Math.max(0, start - 2), Math.min(end, start + 60));
      return {
        definition,
        score: (bm25.scoreLines(body) + bm25.scoreLines([name])) * (1 + (names.get(name) ?? 0)),
      };
    })
    .sort((left, right) => right.score - left.score);
  const best = scored[0]?.score ?? 0;
  return scored
    .filter(({ score }) => score > best / 2)
    .slice(0, 3)
    .map(({ definition }) => definition);
}

/** The title against the path, in which the file's own name counts double. */
function pathScore(path: string, query: Query, bm25: Bm25): number {
  const rarityOf = (text: string) => sum(titleTermsIn(text, query).map((term) => bm25.rarity(term)));
  return rarityOf(path) + rarityOf(stemOf(path));
}

function titleTermsIn(path: string, { match, titleTerms }: Query): string[] {
  const bare = path.slice(0, path.length - extensionOf(path).length);
  return unique(wordsIn(bare.normalize()).flatMap(match)).filter((term) => titleTerms.includes(term));
}

/** The words are the file's own, so that a person who opens it finds them there. */
function reasonsFor(document: Document, text: string, query: Query, bm25: Bm25): Reason[] {
  const defines = document.defines.slice(0, 3);
  const inPath = wordsBehind(titleTermsIn(document.path, query), document.path);
  const said = new Set([...defines, ...inPath].flatMap(query.match));
  const inText = wordsBehind(
    bm25
      .strongestTerms(document)
      .filter((term) => !said.has(term))
      .slice(0, 6),
    text,
  ).slice(0, 3);
  const worded = Object.entries({ defines, path: inPath, mentions: inText }).filter(
    ([, words]) => words.length > 0,
  );
  return [
    ...(document.mention > 0 ? [{ kind: "named" }] : []),
    ...worded.map(([kind, words]) => ({ kind, words })),
  ] as Reason[];
}

function isSearchable(path: string): boolean {
  const isText =
    isCode(path) ||
    isProse(path) ||
    OTHER_TEXT.test(extensionOf(path)) ||
    /^(Make|Docker)file$/.test(nameOf(path));
  return isText && !GENERATED.test(path);
}

function roleFactor(path: string): number {
  return isSupporting(path) || /\.(json|ya?ml|xml|toml|html|d\.ts)$/.test(path) ? SUPPORTING_FACTOR : 1;
}

function scaled<Item>(items: Item[], measure: (item: Item) => number): (item: Item) => number {
  const best = items.reduce((highest, item) => Math.max(highest, measure(item)), 0);
  return (item) => (best > 0 ? measure(item) / best : 0);
}

function byScore(left: { score: number; path: string }, right: { score: number; path: string }): number {
  return right.score - left.score || (left.path < right.path ? -1 : 1);
}
