import { groupBy, sum, tally } from "../../../core/collections";
import { isTest } from "../../../core/file-roles";
import { termsOf } from "../../../core/terms";
import { isSource, shortNameOf } from "../../code-index/file-content";
import { freshness } from "../changes";
import {
  addTo,
  bestOf,
  emptySignal,
  scaled,
  sourceIdsWith,
  type IndexedFile,
  type Search,
  type Signal,
} from "../search";

// The files that match best so far vote for their neighbours, which may share few words with the ticket.

const LEADERS = 10;
/** A leader's vote falls by a factor of e with each such step below the best score. */
const SCORE_STEP = 0.6;
/** What a leader keeps for itself, so that its own companions do not overtake it. */
const OWN_VOTE = 0.1;
/** In commits: the age at which changing together counts for half. */
const HALF_AGE = 200;
const LEADING_TESTS = 10;
/** Tests and used files are looked for among this many of the best files. */
const LEADING_FILES = 400;
/** Added to a file's commit count, so that one shared commit does not look like a strong link. */
const COMMIT_COUNT_SMOOTHING = 3;

/** Tests are written in a ticket's terms more often than code is. The best ones vote for the source that changes with them. */
export function tests(search: Search, scores: Float32Array): Signal {
  const { corpus } = search.files;
  const { values, reasons } = emptySignal(search);
  const leaders = bestOf(corpus.entries, scores, LEADING_FILES).filter(({ name }) => isTest(name));
  for (const [place, { name }] of leaders.slice(0, LEADING_TESTS).entries()) {
    for (const { path, together, of } of search.history.companionsOf(name)) {
      const file = corpus.get(path);
      if (!file || !isSource(file)) continue;
      addTo(values, file.id, together / (of + COMMIT_COUNT_SMOOTHING) / (1 + place / 2));
      if (together > 1 && !reasons.has(file.id)) reasons.set(file.id, { kind: "test", path: name });
    }
  }
  return { values: scaled(values.map(Math.sqrt), search), reasons };
}

/**
 * The files that usually change together with the best ones, by the cosine of their histories, so that a file
 * that changes with everything gains little.
 */
export function companions(search: Search, scores: Float32Array): Signal {
  const { values, reasons } = emptySignal(search);
  const activity = new Float32Array(scores.length).fill(1);
  for (const change of search.changes) {
    for (const id of change.fileIds) addTo(activity, id, freshness(change, HALF_AGE));
  }
  for (const { file, share } of leadersOf(search, scores)) {
    addTo(values, file.id, share * OWN_VOTE);
    const own = search.changes.filter(({ fileIds }) => fileIds.includes(file.id));
    const together = new Map(tally(own.flatMap(({ fileIds }) => fileIds)));
    // One shared commit may be chance. It can lift a file that matches, but is no reason to list one.
    const isHabit = (id: number) => (together.get(id) ?? 0) > 1;
    for (const change of own) {
      const others = change.fileIds.filter((id) => id !== file.id);
      for (const id of others.filter((other) => scores[other] || isHabit(other))) {
        const spread = Math.sqrt(others.length * (activity[file.id] ?? 1) * (activity[id] ?? 1));
        addTo(values, id, (share * freshness(change, HALF_AGE)) / spread);
        if (isHabit(id) && !reasons.has(id)) reasons.set(id, { kind: "companion", path: file.name });
      }
    }
  }
  return { values: values.map(Math.sqrt), reasons };
}

/**
 * The files whose names the best ones use: a page's form, a handler's query. Going by names needs no
 * resolver, and also finds the components that a framework imports unasked. A name that many files use
 * says little about any one of them. It only orders the files that match in some other way.
 */
export function used(search: Search, scores: Float32Array): Signal {
  const { entries } = search.files.corpus;
  const { values } = emptySignal(search);
  const leaders = leadersOf(search, scores);
  const candidates = bestOf(entries, scores, LEADING_FILES).filter(isSource);
  for (const [term, namesakes] of groupBy(candidates, termOfName)) {
    const users = sourceIdsWith(term, search);
    for (const { file, share } of leaders.filter(({ file }) => users.includes(file.id))) {
      for (const { id } of namesakes.filter((other) => other !== file)) {
        addTo(values, id, share / Math.sqrt(users.length * namesakes.length));
      }
    }
  }
  return { values: values.map(Math.sqrt) };
}

/** The best source files, each with its share of the vote. A clear winner takes nearly all. */
function leadersOf(search: Search, scores: Float32Array): { file: IndexedFile; share: number }[] {
  const leaders = bestOf(search.files.corpus.entries.filter(isSource), scores, LEADERS);
  const best = scores[leaders[0]?.id ?? 0] ?? 0;
  const weights = leaders.map(({ id }) => Math.exp(((scores[id] ?? 0) - best) / SCORE_STEP));
  return leaders.map((file, place) => ({ file, share: (weights[place] ?? 0) / sum(weights) }));
}

/** `late-fee.js` is used as `lateFee`, `LateFee` or `late_fee`, which all have this term. */
function termOfName({ name }: IndexedFile): string {
  return termsOf(shortNameOf(name).replace(/\W+/g, "_"))[0] ?? "";
}
