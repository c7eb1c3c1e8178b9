import { tally } from "../../core/collections";
import { maskKeys } from "../../core/secrets";
import type { Git } from "../git";
import type { Corpus } from "./corpus";
import { SegmentBuilder, type Content } from "./segment-builder";

export interface CommitNote {
  subject: string;
  /** The paths that it changed. One string loads far faster than many. */
  lines: string;
}

/** A file that tends to change when another does: in `together` of that one's `of` commits. */
export interface Companion {
  path: string;
  together: number;
  of: number;
}

const MAX_COMMITS = 5000;
/** A commit that changes more is a reformatting, a move or an import, and ties no files together. */
const MAX_PATHS = 20;
const MAX_MESSAGE_LENGTH = 600;
const PATH_TAG = "/";
/** A commit never changes, so one stamp serves them all. */
const STAMP = "commit";

/** The latest commits before HEAD, searchable by their messages and by the files that they changed. */
export class History {
  private size = 0;

  constructor(
    private readonly git: Git,
    readonly corpus: Corpus<CommitNote>,
  ) {}

  async update(signal: AbortSignal): Promise<void> {
    const [head, segments] = await Promise.all([this.git.head(), this.corpus.segments()]);
    // Walking the history takes longer than a search, so the list for a HEAD is kept as a document too.
    const list = `before ${head ?? "any commit"}`;
    if (this.corpus.get(list) && this.corpus.entries.length === this.size) return;
    const known = segments.map(({ names, notes }) => notes[names.indexOf(list)]).find(Boolean);
    const hashes =
      known?.lines.split("\n").filter(Boolean) ?? (await this.git.latestCommits(MAX_COMMITS, signal));
    const missing = await this.corpus.keep(new Map([list, ...hashes].map((name) => [name, STAMP])));
    this.size = hashes.length + 1;
    if (missing.length === 0) return;

    const builder = new SegmentBuilder<CommitNote>();
    if (missing[0] === list) {
      builder.add(list, STAMP, unsearched(hashes));
    }
    const commits = await this.git.describe(
      missing.filter((name) => name !== list),
      signal,
    );
    for (const { hash, subject, body, paths } of commits) {
      const text = maskKeys(`${subject}\n${body}`).slice(0, MAX_MESSAGE_LENGTH).normalize();
      const isTelling = paths.length > 0 && paths.length <= MAX_PATHS;
      const note = { subject: text.split("\n", 1).join(), lines: paths.join("\n") };
      builder.add(
        hash,
        STAMP,
        isTelling ? { text, cuts: [1], tags: paths.map((path) => PATH_TAG + path), note } : unsearched([]),
      );
    }
    await this.corpus.add(builder.build());
  }

  /** Most frequent first. Some may since have been deleted. */
  companionsOf(path: string): Companion[] {
    const commits = this.corpus.entriesWith(PATH_TAG + path);
    return tally(commits.flatMap(({ note }) => note.lines.split("\n")))
      .filter(([other]) => other !== path)
      .map(([other, together]) => ({ path: other, together, of: commits.length }));
  }
}

function unsearched(lines: string[]): Content<CommitNote> {
  return { text: "", cuts: [], tags: [], note: { subject: "", lines: lines.join("\n") } };
}
