import { holdsTestCases, isProse } from "../../core/file-roles";
import type { RankRequest } from "../code-index/code-index";
import type { FileIndex } from "../code-index/file-index";
import type { History } from "../code-index/history";
import { Bm25 } from "./bm25";
import { Explainer } from "./explain";
import { queryOf, widened, type Query } from "./query";
import type { RankedFile } from "./ranked-file";
import type { Reason } from "./reasons";
import { bestOf, roleFactorsOf, type IndexedFile, type Search, type Signal } from "./search";
import { similarCommits, tests } from "./signals/commits";
import { messages } from "./signals/messages";
import { definitions, named } from "./signals/names";
import { content, passage, path } from "./signals/words";
import { WEIGHTS, type SignalName } from "./weights";

/** In the order in which they run. Each is given the scores so far. */
const SIGNALS: Record<SignalName, (search: Search, scores: Float32Array) => Signal> = {
  named,
  messages,
  definitions,
  content,
  passage,
  path,
  similarCommits,
  tests,
};

/** The most informative first, since only the first few are shown. */
const REASON_ORDER: Reason["kind"][] = [
  "named",
  "frame",
  "message",
  "defines",
  "path",
  "commit",
  "mentions",
  "test",
];
const MAX_REASONS = 3;
const SHORTLIST = { files: 40, tests: 12, docs: 8, drawnFrom: 600 };
/** Below this value, a signal's reason is shown only if the file has no other reason. */
const MIN_VALUE_FOR_REASON: Partial<Record<SignalName, number>> = { similarCommits: 0.6, tests: 0.8 };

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
  const bm25 = new Bm25(files.corpus);
  const chunkScores = bm25.scoreChunks(query.proseWeights);
  const roleFactors = roleFactorsOf(entries);
  const search: Search = { query, paths: request.files, files, history, bm25, chunkScores, roleFactors };

  const scores = new Float32Array(entries.length);
  const signals = (Object.keys(SIGNALS) as SignalName[])
    .filter((name) => !request.without?.includes(name))
    .map((name) => {
      const signal = SIGNALS[name](search, scores);
      addWeighted(scores, signal.values, WEIGHTS[name], roleFactors);
      return { ...signal, least: MIN_VALUE_FOR_REASON[name] ?? 0 };
    });

  const explainer = new Explainer(search);
  const best =
    request.limit === undefined ? shortlistOf(entries, scores) : bestOf(entries, scores, request.limit);
  return best.map((file, place) => {
    const given = signals.flatMap(({ values, reasons, least }) => {
      const reason = reasons?.get(file.id);
      return reason ? [{ reason, isTelling: (values[file.id] ?? 0) >= least }] : [];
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
      reasons: reasons
        .sort((left, right) => REASON_ORDER.indexOf(left.kind) - REASON_ORDER.indexOf(right.kind))
        .slice(0, MAX_REASONS),
    };
  });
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

function addWeighted(
  scores: Float32Array,
  values: Float32Array,
  weight: number,
  roleFactors: Float32Array,
): void {
  for (let id = 0; id < scores.length; id++) {
    scores[id] = (scores[id] ?? 0) + weight * (values[id] ?? 0) * (roleFactors[id] ?? 0);
  }
}
