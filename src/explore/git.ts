import { execFile } from "node:child_process";
import { promisify } from "node:util";

export interface Commit {
  hash: string;
  date: string;
  subject: string;
}

/** Read-only git. Where there is no git, no repository or no commit, each answer is simply empty. */
export class Git {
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
    return (await this.run(["symbolic-ref", "--short", "HEAD"]))?.trim();
  }

  async latestTag(): Promise<string | undefined> {
    return (await this.run(["describe", "--tags", "--abbrev=0"]))?.trim();
  }

  /** Tracked and new files, less those that are ignored or deleted. */
  async files(signal: AbortSignal): Promise<string[]> {
    const list = (...flags: string[]) =>
      this.paths(["ls-files", "-z", "--exclude-standard", ...flags], signal);
    const [all = [], ignored = [], deleted = []] = await Promise.all([
      list("--cached", "--others"),
      list("--cached", "--ignored"),
      list("--deleted"),
    ]);
    const hidden = new Set([...ignored, ...deleted]);
    return all.filter((path) => !hidden.has(path));
  }

  /** Undefined when git could not search. */
  filesContaining(words: string[], signal: AbortSignal): Promise<string[] | undefined> {
    const patterns = words.flatMap((word) => ["-e", word]);
    return this.paths(["grep", "-zlIiF", "--untracked", ...patterns], signal);
  }

  async commitsOn(paths: string[], limit: number, signal: AbortSignal): Promise<Commit[]> {
    if (paths.length === 0) return [];
    const log = await this.run(
      ["log", `-${limit}`, "--no-merges", "--format=%h %as %s", "--", ...paths],
      signal,
    );
    return [...(log ?? "").matchAll(/^(\S+) (\S+) (.*)$/gm)].map(
      ([, hash = "", date = "", subject = ""]) => ({ hash, date, subject }),
    );
  }

  /** Each path once for every recent commit that changed it. */
  async recentlyChanged(limit: number, signal: AbortSignal): Promise<string[]> {
    const flags = ["--no-merges", "--no-renames", "--relative", "--name-only", "--format=", "-z"];
    return (await this.paths(["log", `-${limit}`, ...flags], signal)) ?? [];
  }

  private async paths(parameters: string[], signal: AbortSignal): Promise<string[] | undefined> {
    return (await this.run(parameters, signal))?.split("\0").filter(Boolean);
  }

  private async run(parameters: string[], signal?: AbortSignal): Promise<string | undefined> {
    // Both settings would let a repository's configuration name a program for git to run.
    const safely = ["-c", "core.fsmonitor=false", "-c", "log.showSignature=false", "--literal-pathspecs"];
    const options = { cwd: this.root, maxBuffer: 2 ** 28, timeout: 60_000, signal };
    try {
      return (await promisify(execFile)("git", [...safely, ...parameters], options)).stdout;
    } catch (error) {
      signal?.throwIfAborted();
      const foundNothing = parameters[0] === "grep" && (error as { code?: unknown }).code === 1;
      return foundNothing ? "" : undefined;
    }
  }
}
