import { holdsTestCases, isProse } from "../../core/file-roles";
import type { RankRequest } from "../code-index/code-index";
import type { FileIndex } from "../code-index/file-index";
import type { History } from "../code-index/history";
import { chanceMatches, coversTicket } from "./coverage";
import { Explainer } from "./explain";
import { queryOf, widened, type Query } from "./query";
import type { RankedFile } from "./ranked-file";
import type { Reason } from "./reasons";
import { scoresOf, type Scores } from "./scores";
import { bestOf, searchFor, type IndexedFile, type Search } from "./search";
import { citedFiles } from "./signals/names";
import type { SignalName } from "./weights";

/** The most informative first, since only the first few are shown. */
const REASON_ORDER: Reason["kind"][] = [
  "named",
  "frame",
  "route",
  "quote",
  "message",
  "defines",
  "path",
  "commit",
  "mentions",
  "companion",
  "test",
];
const MAX_REASONS = 3;
const SHORTLIST = { files: 40, tests: 12, docs: 8, drawnFrom: 600 };
/** Below this value, a signal's reason is shown only if the file has no other reason. */
const MIN_VALUE_FOR_REASON: Partial<Record<SignalName, number>> = {
  messages: 0.1,
  quotes: 0.2,
  similarCommits: 0.6,
  tests: 0.8,
  companions: 0.4,
};
/** The reasons by which the ticket points at a file outright, whatever its other words. */
const OUTRIGHT: Reason["kind"][] = ["named", "frame", "route", "quote", "message", "defines"];
/** A cited file is lifted above the best of the others by this share of its own score. */
const CITED_LEAD = 0.2;

/** The files that a ticket is most likely about, best first. */
export function rank(request: RankRequest, files: FileIndex, history: History): RankedFile[] {
  const query = queryOf(request.ticket);
  const ranked = rankBy(query, request, files, history);
  if (ranked.length > 0) return ranked;
  return rankBy(
    widened(query, (prefix) => files.corpus.termsStartingWith(prefix)),
    request,
    files,
    history,
  );
}

function rankBy(query: Query, request: RankRequest, files: FileIndex, history: History): RankedFile[] {
  const { entries } = files.corpus;
  const search = searchFor(query, request.files, files, history);
  const { scores, signals } = scoresOf(search);
  const named = signals.find(({ name }) => name === "named");
  for (const { id } of chanceMatches(search)) if (!named?.values[id]) scores[id] = 0;
  putFirst(citedFiles(search), scores);

  const explainer = new Explainer(search);
  const best =
    request.limit === undefined ? shortlistOf(entries, scores) : bestOf(entries, scores, request.limit);
  return best.map((file, place) => describe(file, place, { scores, signals }, explainer, search));
}

/** Whoever names a file knows more than any signal does. */
function putFirst(cited: IndexedFile[], scores: Float32Array): void {
  const ids = new Set(cited.map(({ id }) => id));
  const bestOther = scores.reduce((best, score, id) => (ids.has(id) ? best : Math.max(best, score)), 0);
  for (const id of ids) scores[id] = Math.max(scores[id] ?? 0, bestOther + CITED_LEAD * (scores[id] ?? 0));
}

function describe(
  file: IndexedFile,
  place: number,
  { scores, signals }: Scores,
  explainer: Explainer,
  search: Search,
): RankedFile {
  const given = signals.flatMap(({ name, values, reasons }) => {
    const reason = reasons?.get(file.id);
    return reason ? [{ reason, isTelling: (values[file.id] ?? 0) >= (MIN_VALUE_FOR_REASON[name] ?? 0) }] : [];
  });
  const explanation = explainer.explain(
    file,
    place,
    given.filter(({ isTelling }) => isTelling).map(({ reason }) => reason),
  );
  const reasons = explanation.reasons.length > 0 ? explanation.reasons : given.map(({ reason }) => reason);
  return {
    ...explanation,
    path: file.name,
    score: scores[file.id] ?? 0,
    isWeak: !reasons.some(({ kind }) => OUTRIGHT.includes(kind)) && !coversTicket(file, search),
    reasons: reasons
      .sort((left, right) => REASON_ORDER.indexOf(left.kind) - REASON_ORDER.indexOf(right.kind))
      .slice(0, MAX_REASONS),
  };
}

/** A plan needs the best tests and docs too, however many source files come before them. */
function shortlistOf(files: IndexedFile[], scores: Float32Array): IndexedFile[] {
  const longlist = bestOf(files, scores, SHORTLIST.drawnFrom);
  const wanted = new Set([
    ...longlist.slice(0, SHORTLIST.files),
    ...longlist.filter(({ name }) => holdsTestCases(name)).slice(0, SHORTLIST.tests),
    ...longlist.filter(({ name }) => isProse(name)).slice(0, SHORTLIST.docs),
  ]);
  return longlist.filter((file) => wanted.has(file));
}
