import type { SearchOptions } from "../core/checks/facts";
import { bytesOfWord } from "../core/encoding";
import { Memo } from "../core/memo";
import { maskKeys } from "../core/secrets";
import { askGit } from "./git-command";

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

  /** Tracked and new files, less those that are ignored or deleted. */
  async files(signal: AbortSignal): Promise<string[]> {
    const list = (...flags: string[]) =>
      this.paths(["ls-files", "-z", "--exclude-standard", ...flags], signal);
    // One call marks deleted files with an R, which spares starting a third git.
    const [tagged = [], ignored = []] = await Promise.all([
      list("-t", "--cached", "--others", "--deleted"),
      list("--cached", "--ignored"),
    ]);
    const deleted = tagged.filter((entry) => entry.startsWith("R")).map((entry) => entry.slice(2));
    const hidden = new Set([...ignored, ...deleted]);
    return tagged.map((entry) => entry.slice(2)).filter((path) => !hidden.has(path));
  }

  async submodules(signal: AbortSignal): Promise<string[]> {
    const entries = (await this.paths(["ls-files", "-z", "--stage"], signal)) ?? [];
    return entries.flatMap((entry) => /^160000 .*?\t([^]+)/.exec(entry)?.[1] ?? []);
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
    const found = await askGit(this.root, ["grep", "-zlF", mode, "--untracked", "-f", "-"], signal, input);
    return found?.split("\0").filter(Boolean);
  }

  private async paths(parameters: string[], signal: AbortSignal): Promise<string[] | undefined> {
    return (await this.run(parameters, signal))?.split("\0").filter(Boolean);
  }

  private run(parameters: string[], signal?: AbortSignal, input?: string): Promise<string | undefined> {
    return askGit(this.root, parameters, signal, input);
  }
}
