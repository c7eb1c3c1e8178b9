import { tally } from "../../core/collections";
import { maskKnownKeys } from "../../core/secrets/known-keys";
import type { Git, LoggedCommit } from "../git";
import type { Corpus, CorpusDocument } from "./corpus";
import { SegmentBuilder, type Content } from "./segment-builder";

/** Lists are kept as one string, which loads far faster than many. */
export type CommitNote = { subject: string; paths: string } | { hashes: string } | null;

/** A file that often changes with a given file: it is in `together` of that file's `of` commits. */
export interface Companion {
  path: string;
  together: number;
  of: number;
}

const MAX_COMMITS = 5000;
/** A commit with more files is likely a reformat, a move or an import, and says nothing of related files. */
const MAX_PATHS = 20;
const MAX_MESSAGE_LENGTH = 600;
const PATH_TAG = "/";
const SEPARATOR = "\0";
/** A commit never changes, so one stamp serves them all. */
const STAMP = "commit";

/** The latest commits up to HEAD, searchable by their messages and by the files that they changed. */
export class History {
  /** Whether the last update ran to its end. */
  isLoaded = false;
  private ages = new Map<string, number>();

  constructor(
    private readonly git: Git,
    readonly corpus: Corpus<CommitNote>,
  ) {}

  async update(signal: AbortSignal): Promise<void> {
    const [head, segments] = await Promise.all([this.git.head(), this.corpus.segments()]);
    // Listing a long history takes longer than a search, so the hashes are cached as an extra document. A
    // short history is listed each time, since a shallow clone can be deepened without HEAD changing.
    const listName = `up to ${head ?? "nothing"}`;
    if (this.isLoaded && this.corpus.get(listName)) return;
    this.isLoaded = false;
    const kept = segments.map(({ names, notes }) => notes[names.indexOf(listName)]).find(Boolean);
    const hashes =
      kept && "hashes" in kept
        ? kept.hashes.split(SEPARATOR)
        : await this.git.latestCommits(MAX_COMMITS, signal);
    this.ages = new Map(hashes.map((hash, age) => [hash, age]));
    const names = hashes.length === MAX_COMMITS ? [...hashes, listName] : hashes;
    const missing = new Set(await this.corpus.keep(new Map(names.map((name) => [name, STAMP]))));

    if (missing.size > 0) {
      const builder = new SegmentBuilder<CommitNote>();
      if (missing.delete(listName)) {
        builder.add(listName, STAMP, unsearchableContent({ hashes: hashes.join(SEPARATOR) }));
      }
      for (const commit of await this.git.describe([...missing], signal)) {
        builder.add(commit.hash, STAMP, contentOf(commit));
      }
      await this.corpus.add(builder.build());
    }
    this.isLoaded = true;
  }

  /** How many commits have come since this one. */
  ageOf({ name }: CorpusDocument<CommitNote>): number {
    return this.ages.get(name) ?? MAX_COMMITS;
  }

  /** Most frequent first. Some may since have been deleted. */
  companionsOf(path: string): Companion[] {
    const commits = this.corpus.entriesWith(PATH_TAG + path);
    return tally(commits.flatMap((commit) => changeOf(commit).paths))
      .filter(([other]) => other !== path)
      .map(([other, together]) => ({ path: other, together, of: commits.length }));
  }
}

export function changeOf({ note }: CorpusDocument<CommitNote>): { subject: string; paths: string[] } {
  return note && "paths" in note
    ? { subject: note.subject, paths: note.paths.split(SEPARATOR) }
    : { subject: "", paths: [] };
}

function contentOf({ subject, body, paths }: LoggedCommit): Content<CommitNote> {
  if (paths.length === 0 || paths.length > MAX_PATHS) return unsearchableContent(null);
  const text = maskKnownKeys(`${subject}\n${body}`).slice(0, MAX_MESSAGE_LENGTH).normalize();
  const note = { subject: text.split("\n", 1).join(), paths: paths.join(SEPARATOR) };
  return { text, cuts: [1], tags: paths.map((path) => PATH_TAG + path), note };
}

function unsearchableContent(note: CommitNote): Content<CommitNote> {
  return { text: "", cuts: [], tags: [], note };
}
