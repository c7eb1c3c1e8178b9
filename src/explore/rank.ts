import { sum, tally, unique } from "../core/collections";
import { extensionOf, isCode, isProse, isSupporting, nameOf, stemOf } from "../core/paths";
import { wordsBehind, wordsIn } from "../core/terms";
import { Bm25, countTerms, type Passage, type TermCounts } from "./bm25";
import { definitionsIn, nameDefinedBy, type Definition } from "./definitions";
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
}

/** Each signal is first scaled so that its best file has at most 1. */
const WEIGHTS = { content: 1, passage: 1, path: 0.6, definitions: 0.6, mention: 0.7, churn: 0.4 };
const SUPPORTING_FACTOR = 0.4;
const CHURN_COMMITS = 1000;
const SHORTLIST = 100;

const OTHER_TEXT =
  /^\.(s?css|less|html|sql|prisma|graphql|proto|json|ya?ml|toml|ini|cfg|xml|properties|tf|erb|jinja2?|hbs)$/;
const GENERATED = /[.-]min\.\w+$|[.-]lock\.(json|ya?ml)$|(^|\/)node_modules\//;

/** The files that a ticket is most likely about, best first. `onEarly` gets a first, rougher order. */
export async function rankFiles(
  repository: Repository,
  ticket: TicketText,
  onEarly?: (files: RankedFile[]) => void,
): Promise<RankedFile[]> {
  const ranked = await rankFor(exactQuery(ticket), repository, onEarly);
  return ranked.length > 0 ? ranked : rankFor(widenedQuery(ticket), repository, onEarly);
}

async function rankFor(
  query: Query,
  repository: Repository,
  onEarly?: (files: RankedFile[]) => void,
): Promise<RankedFile[]> {
  const mentions = mentionedFiles(query.paths, repository.files);
  const [documents, changed] = await Promise.all([
    readDocuments(
      repository,
      repository.files.filter((path) => isSearchable(path) || mentions.has(path)),
      query,
    ),
    repository.git.recentlyChanged(CHURN_COMMITS, repository.signal),
  ]);
  const bm25 = new Bm25(query, documents);
  const churn = new Map(tally(changed));
  const definers = new Map(
    tally(documents.flatMap(({ path, defines }) => (isSupporting(path) ? [] : defines))),
  );
  const matching = documents.filter(({ path, counts }) => counts.size > 0 || mentions.has(path));

  const content = scaled(matching, (document) => bm25.score(document));
  const path = scaled(matching, (document) => pathScore(document.path, query, bm25));
  const changes = scaled(matching, (document) => Math.log1p(churn.get(document.path) ?? 0));
  const definitions = ({ defines }: Document) =>
    Math.min(1, sum(defines.map((name) => (query.names.get(name) ?? 0) / (definers.get(name) ?? 1))));
  const roughScore = (document: Document) =>
    WEIGHTS.content * content(document) +
    WEIGHTS.path * path(document) +
    WEIGHTS.definitions * definitions(document) +
    WEIGHTS.mention * (mentions.get(document.path) ?? 0) +
    WEIGHTS.churn * changes(document);

  const shortlist = matching
    .map((document) => ({
      document,
      path: document.path,
      score: roughScore(document) * roleFactor(document.path),
    }))
    .sort(byScore)
    .slice(0, SHORTLIST)
    .map(({ document, path, score }): RankedFile => {
      const reasons = reasonsFor(document, mentions.has(path), query, bm25);
      return { path, score, reasons, passages: [], definitions: [] };
    });
  onEarly?.(shortlist);

  const read = await Promise.all(shortlist.map((file) => withPassages(file, repository, query, bm25)));
  const passage = scaled(read, ({ passages }) => passages[0]?.score ?? 0);
  return read
    .map((file) => ({ ...file, score: file.score + WEIGHTS.passage * passage(file) * roleFactor(file.path) }))
    .sort(byScore);
}

async function readDocuments(repository: Repository, paths: string[], query: Query): Promise<Document[]> {
  const documents: Document[] = [];
  for await (const { path, text } of repository.readEach(paths)) {
    const words = wordsIn(`${path}\n${text}`.normalize());
    const named = isCode(path) ? unique(words.filter((word) => query.names.has(word))) : [];
    const lines =
      named.length > 0 ? text.split("\n").filter((line) => named.some((name) => line.includes(name))) : [];
    const defined = lines.map(nameDefinedBy);
    documents.push({
      path,
      ...countTerms(words, query),
      defines: named.filter((name) => defined.includes(name)),
    });
  }
  return documents;
}

async function withPassages(
  file: RankedFile,
  repository: Repository,
  query: Query,
  bm25: Bm25,
): Promise<RankedFile> {
  const lines = (await repository.read(file.path))?.normalize().split("\n") ?? [];
  const all = isCode(file.path) ? definitionsIn(lines) : [];
  // A class would always outscore the one method of it that matters.
  const isInnermost = (outer: Definition, index: number) =>
    outer.end - outer.start < 60 || (all[index + 1]?.start ?? Infinity) > outer.end;
  const scored = all
    .filter((definition, index) => isInnermost(definition, index) || query.names.has(definition.name))
    .map((definition) => {
      const body = lines.slice(
        Math.max(0, definition.start - 2),
        Math.min(definition.end, definition.start + 60),
      );
      const score =
        (bm25.scoreLines(body) + bm25.scoreLines([definition.name])) *
        (1 + (query.names.get(definition.name) ?? 0));
      return { definition, score };
    })
    .sort((left, right) => right.score - left.score);
  const best = scored.filter(({ score }) => score > (scored[0]?.score ?? 0) / 2).slice(0, 3);
  return {
    ...file,
    passages: bm25.bestPassages(lines, 4),
    definitions: best.map(({ definition }) => definition),
  };
}

/** The title against the path: the file's own name counts double, and a name matched in full counts most. */
function pathScore(path: string, query: Query, bm25: Bm25): number {
  const rarityOf = (text: string) => sum(titleTermsIn(text, query).map((term) => bm25.rarity(term)));
  return rarityOf(path) + rarityOf(stemOf(path));
}

function titleTermsIn(path: string, { match, titleTerms }: Query): string[] {
  const bare = path.slice(0, path.length - extensionOf(path).length);
  return unique(wordsIn(bare.normalize()).flatMap(match)).filter((term) => titleTerms.includes(term));
}

function reasonsFor(document: Document, isNamed: boolean, query: Query, bm25: Bm25): Reason[] {
  const defines = [...document.defines]
    .sort((left, right) => (query.names.get(right) ?? 0) - (query.names.get(left) ?? 0))
    .slice(0, 3);
  const inPath = wordsBehind(titleTermsIn(document.path, query), query.text);
  const said = new Set([...defines, ...inPath].map((word) => word.toLowerCase()));
  const inText = wordsBehind(bm25.strongestTerms(document).slice(0, 8), query.text).filter(
    (word) => !said.has(word.toLowerCase()),
  );
  const reasons: Reason[] = [
    { kind: "defines", words: defines },
    { kind: "path", words: inPath },
    { kind: "mentions", words: inText.slice(0, 3) },
  ];
  return [
    ...(isNamed ? [{ kind: "named" as const }] : []),
    ...reasons.filter((reason) => "words" in reason && reason.words.length > 0),
  ];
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
