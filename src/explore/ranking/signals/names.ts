import { nameOf } from "../../../core/paths";
import { termsOf, wordsIn } from "../../../core/terms";
import { isSource } from "../../code-index/file-content";
import { rarityAmong, saturated } from "../bm25";
import { filesMentioned } from "../mentions";
import { addTo, emptySignal, type IndexedFile, type Search, type Signal } from "../search";

// What the ticket names outright: definitions, files and the frames of a stack trace.

const MAX_NAMES_SHOWN = 3;
/** A file that defines both `Loan` and `renew` is almost surely what `Loan.renew` means. */
const MEMBER_WEIGHT = 3;
/** A name found in at most 1 file in 150 gets full weight. A small repository counts as 500 files. */
const FULL_WEIGHT_RARITY = 5;
const MIN_FILE_COUNT = 500;
/** The second frame counts two thirds as much as the innermost, the third a half. */
const FRAME_DECAY = 0.5;
const FEW_WORDS = 20;

/** Scores the files that define names in the ticket. A name's weight is split among its source definers. */
export function definitions(search: Search): Signal {
  const { query, bm25, files } = search;
  const { values, reasons } = emptySignal(search);
  const fileCount = Math.max(MIN_FILE_COUNT, bm25.count);
  const claims = [
    ...[...query.names].map(([name, weight]) => {
      const [term] = termsOf(name);
      const rarity = term
        ? Math.min(1, rarityAmong(fileCount, bm25.matches(term).ids.length) / FULL_WEIGHT_RARITY)
        : 0.5;
      return { names: [name], definers: files.definersOf(name), weight: weight * rarity };
    }),
    ...[...new Map(query.members.map((pair) => [pair.join(), pair])).values()].map(([owner, name]) => {
      const owners = new Set(files.definersOf(owner));
      return {
        names: [owner, name],
        definers: files.definersOf(name).filter((file) => owners.has(file)),
        weight: MEMBER_WEIGHT,
      };
    }),
  ].map((claim) => ({ ...claim, share: claim.weight / sourceDefinerCount(claim.definers) }));

  for (const { names, definers, share } of claims.sort((left, right) => right.share - left.share)) {
    for (const { id } of definers) {
      addTo(values, id, share);
      const reason = reasons.get(id);
      const words = new Set([...(reason && "words" in reason ? reason.words : []), ...names]);
      reasons.set(id, { kind: "defines", words: [...words].slice(0, MAX_NAMES_SHOWN) });
    }
  }

  return { values: values.map((value) => saturated(value)), reasons };
}

/**
 * Files named by path, link, module or stack frame. A name that fits three files gives a third to each,
 * and a frame counts for less the further it is from where the error was thrown.
 */
export function named(search: Search): Signal {
  const { paths, frames } = search.query;
  const { values, reasons } = emptySignal(search);
  const meanings = filesMentioned([...frames.map(({ path }) => path), ...paths], search.paths);
  let depth = 0;
  for (const [index, meant] of meanings.entries()) {
    const frame = frames[index];
    const files = meant.flatMap((path) => search.files.corpus.get(path) ?? []);
    const share = 1 / meant.length / (frame ? 1 + depth * FRAME_DECAY : 1);
    // Depth grows only at a source file not seen before, so repeated files and tests do not add to it.
    if (files.some(({ id, note }) => note.role === "source" && !reasons.has(id))) depth++;
    for (const { id } of files) {
      values[id] = Math.max(values[id] ?? 0, share);
      if (!reasons.has(id)) reasons.set(id, frame ? { kind: "frame", line: frame.line } : { kind: "named" });
    }
  }
  return { values, reasons };
}

/** The files that the reporter names beyond doubt, or where the error was thrown if they say little else. */
export function citedFiles(search: Search): IndexedFile[] {
  const cited = filesInProse(search);
  const saysLittle = wordsIn(search.query.prose).length < FEW_WORDS;
  return cited.length === 0 && saysLittle ? innermostSource(search) : cited;
}

function innermostSource({ query, paths, files }: Search): IndexedFile[] {
  const traced = query.frames.map(({ path }) => path);
  return filesMentioned(traced, paths)
    .flatMap(([path = "", ...others]) => (others.length === 0 ? files.corpus.get(path) : undefined) ?? [])
    .filter(isSource)
    .slice(0, 1);
}

/**
 * Part of a path will do only for source: the `manage.py` of a bug report is the reporter's own, though a
 * fixture has that name too.
 */
function filesInProse({ query, paths, files }: Search): IndexedFile[] {
  return filesMentioned(query.citedPaths, paths).flatMap(([path = "", ...others], index) => {
    const [file, mention = ""] = [files.corpus.get(path), query.citedPaths[index]];
    const isWhole = `/${mention}`.endsWith(`/${path}`);
    const isMeant = isWhole || (isSource(file) && nameOf(path) === nameOf(mention));
    return file && isMeant && others.length === 0 ? [file] : [];
  });
}

function sourceDefinerCount(definers: IndexedFile[]): number {
  return Math.max(1, definers.filter(({ note }) => note.role === "source").length);
}
