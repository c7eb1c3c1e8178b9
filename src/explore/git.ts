import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import type { SearchOptions } from "../core/checks/facts";
import { bytesOfWord } from "../core/encoding";
import { Memo } from "../core/memo";
import { maskKeys } from "../core/secrets";
import { askGit, WITHOUT_TICKETS } from "./git-command";
import { MAX_PATH_ARGUMENTS } from "./limits";

export interface Commit {
  hash: string;
  date: string;
  subject: string;
}

export interface LoggedCommit {
  hash: string;
  subject: string;
  body: string;
  paths: string[];
}

export interface Entry {
  path: string;
  /** A checkout is the folder of a submodule, a clone or a worktree. */
  kind: "tracked" | "link" | "new" | "checkout";
  /** Whether git does not look for it on disk, as for a file outside a sparse checkout. */
  isSkipped?: boolean;
}

const KIND_OF_MODE: Record<string, Entry["kind"]> = { "120000": "link", "160000": "checkout" };
const NEWLINE = Uint8Array.of(10);
/** UTF-16 byte order marks. Any file with one counts as a match, to be decoded and searched by the caller. */
const UTF_16_MARKS = [Uint8Array.of(0xff, 0xfe), Uint8Array.of(0xfe, 0xff)];

/** Read-only git. Where there is no git, no repository or no commit, each answer is simply empty. */
export class Git {
  private readonly memo = new Memo();

  constructor(private readonly root: string) {}

  async version(): Promise<string | undefined> {
    return (await this.run(["version"]))?.trim();
  }

  async isRepository(): Promise<boolean> {
    return (await this.run(["rev-parse", "--git-dir"])) !== undefined;
  }

  async head(): Promise<string | undefined> {
    return (await this.run(["rev-parse", "--verify", "HEAD"]))?.trim();
  }

  async branch(): Promise<string | undefined> {
    // With `--short`, a branch that shares its name with a tag would be `heads/NAME`.
    return (await this.run(["symbolic-ref", "HEAD"]))?.trim().replace(/^refs\/heads\//, "");
  }

  async origin(): Promise<string | undefined> {
    return (await this.run(["remote", "get-url", "origin"]))?.trim();
  }

  async latestTag(): Promise<string | undefined> {
    return (await this.run(["describe", "--tags", "--abbrev=0"]))?.trim();
  }

  /** The folder that a repository's worktrees share. */
  async commonFolder(): Promise<string | undefined> {
    const folder = (await this.run(["rev-parse", "--git-common-dir"]))?.trim();
    return folder && realpath(resolve(this.root, folder));
  }

  /** All that is tracked and not deleted, and all that is new and not ignored. It takes one process. */
  async entries(signal: AbortSignal): Promise<Entry[] | undefined> {
    const flags = ["-z", "-t", "--stage", "--others", "--deleted", "--exclude-standard"];
    const lines = await this.paths(["ls-files", ...flags, ...WITHOUT_TICKETS], signal);
    if (!lines) return undefined;
    // A file has a line for each side of a conflict, and one more, tagged R, if it is deleted.
    const entries = new Map<string, Entry>();
    for (const line of lines) {
      const entry = entryOf(line);
      if (line.startsWith("R")) entries.delete(entry.path);
      else entries.set(entry.path, entry);
    }
    return [...entries.values()];
  }

  /** Git compares bytes, so each word is passed in several encodings. Undefined if git could not search. */
  async filesContaining(
    words: string[],
    signal: AbortSignal,
    options?: SearchOptions,
  ): Promise<string[] | undefined> {
    const patterns = words.flatMap(bytesOfWord);
    if (!options?.wholeWords) return this.grep("-i", [...patterns, ...UTF_16_MARKS], signal);
    // A byte-order mark is no whole word, so it needs a search of its own.
    const [found, marked] = await Promise.all([
      this.grep("-w", patterns, signal),
      this.memo.once("marked", () => this.grep("-F", UTF_16_MARKS, signal)),
    ]);
    return found && marked && [...found, ...marked];
  }

  async commitsOn(paths: string[], limit: number, signal: AbortSignal): Promise<Commit[]> {
    if (paths.length === 0) return [];
    const log = await this.run(
      ["log", `-${limit}`, "--no-merges", "--format=%h %as %s", "--", ...paths],
      signal,
    );
    return [...(log ?? "").matchAll(/^(\S+) (\S+) (.*)$/gm)].map(
      ([, hash = "", date = "", subject = ""]) => ({ hash, date, subject: maskKeys(subject) }),
    );
  }

  /** The hashes of the latest commits that are not merges. */
  async latestCommits(limit: number, signal: AbortSignal): Promise<string[]> {
    const list = await this.run(["rev-list", `-${limit}`, "--no-merges", "HEAD", "--"], signal);
    return list?.split("\n").filter(Boolean) ?? [];
  }

  async describe(hashes: string[], signal: AbortSignal): Promise<LoggedCommit[]> {
    if (hashes.length === 0) return [];
    const flags = ["--no-walk=unsorted", "--no-renames", "--relative", "--name-only", "--stdin", "-z"];
    // No path is empty and no message holds a NUL, so a run of NULs can only start a commit.
    const log = await this.run(["log", ...flags, "--format=%x00%H %s%n%b"], signal, hashes.join("\n"));
    return `\0${log ?? ""}`.split("\0\0").flatMap((entry) => {
      const [header = "", ...paths] = entry.split(/\0\n?/);
      const [, hash, subject = "", body = ""] = /^(\w+) (.*)\n?([^]*)/.exec(header) ?? [];
      return hash ? [{ hash, subject, body, paths: paths.filter(Boolean) }] : [];
    });
  }

  private async grep(
    mode: string,
    patterns: Uint8Array[],
    signal: AbortSignal,
  ): Promise<string[] | undefined> {
    const input = Buffer.concat(patterns.flatMap((pattern) => [pattern, NEWLINE]));
    const search = (...scope: string[]) =>
      this.paths(["grep", "-zlF", mode, "-f", "-", ...scope], signal, input);
    // With `--untracked`, git skips every ignored file, even one that it tracks.
    const searchIgnored = async () => {
      const ignored = await this.memo.once("ignored", () =>
        this.paths(["ls-files", "-z", "--cached", "--ignored", "--exclude-standard"], signal),
      );
      if (!ignored?.length) return ignored;
      return ignored.length > MAX_PATH_ARGUMENTS
        ? search()
        : search("--untracked", "--no-exclude-standard", "--", ...ignored);
    };
    const [found, ignored] = await Promise.all([search("--untracked", ...WITHOUT_TICKETS), searchIgnored()]);
    return found && ignored && [...found, ...ignored];
  }

  private async paths(
    parameters: string[],
    signal: AbortSignal,
    input?: Uint8Array,
  ): Promise<string[] | undefined> {
    return (await askGit(this.root, parameters, signal, input))?.split("\0").filter(Boolean);
  }

  private run(parameters: string[], signal?: AbortSignal, input?: string): Promise<string | undefined> {
    return askGit(this.root, parameters, signal, input);
  }
}

/** Reads `? PATH` for what is new, or `TAG MODE HASH STAGE<tab>PATH`. A new clone's path ends in a slash. */
function entryOf(line: string): Entry {
  if (line.startsWith("?")) {
    return line.endsWith("/")
      ? { path: line.slice(2, -1), kind: "checkout" }
      : { path: line.slice(2), kind: "new" };
  }
  const kind = KIND_OF_MODE[line.slice(2, 8)] ?? "tracked";
  return { path: line.slice(line.indexOf("\t") + 1), kind, isSkipped: line.startsWith("S") };
}
