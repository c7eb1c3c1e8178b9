import { t } from "@vscode/l10n";
import { join } from "node:path";
import { decodeLoosely } from "../core/encoding";
import { Failure } from "../core/failure";
import { Memo } from "../core/memo";
import type { FileChange, TouchedFile } from "../core/plan/schema";
import { isWorktreeOf } from "./checkouts";
import { Git } from "./git";
import { askGit, gitErrorMessage, runGit } from "./git-command";

export interface Branch {
  /** Without its remote's name. */
  name: string;
  ref: string;
  commit: string;
  remote?: string;
  isCurrent: boolean;
  /** Whether its remote calls it the default. */
  isRemoteHead: boolean;
}

/** Two states of the repository. Without `to`, the second is the working tree. */
export interface Comparison {
  from: string;
  to?: string;
}

const CHANGE_OF_STATUS: Record<string, FileChange> = { A: "add", D: "delete" };

/** Read-only git for comparing commits and branches. Each instance caches all its results. */
export class Revisions {
  private readonly memo = new Memo();

  constructor(
    readonly root: string,
    private readonly signal: AbortSignal,
  ) {}

  /** The full hash, or undefined if this clone does not have it. The name may come from a ticket. */
  async commitOf(name: string): Promise<string | undefined> {
    if (name.startsWith("-")) return undefined;
    return (await this.ask("rev-parse", "--verify", "--quiet", `${name}^{commit}`))?.trim();
  }

  async isShallow(): Promise<boolean> {
    return (await this.ask("rev-parse", "--is-shallow-repository"))?.trim() === "true";
  }

  /** The latest commit that `commit` shares with any of the others. */
  async mergeBase(commit: string, ...others: string[]): Promise<string | undefined> {
    return (await this.ask("merge-base", commit, ...others))?.trim();
  }

  /** Local branches and those last fetched, the most recently changed first. */
  async branches(): Promise<Branch[]> {
    const format = "--format=%(refname) %(objectname) %(symref) %(HEAD)";
    const list = await this.ask(
      "for-each-ref",
      "--sort=-committerdate",
      format,
      "refs/heads",
      "refs/remotes",
    );
    const rows = (list ?? "").split("\n").map((line) => line.split(" "));
    const remoteHeads = rows.map(([, , target]) => target);
    return rows.flatMap(([ref = "", commit = "", target, mark]) => {
      const [, remote, name] = /^refs\/(?:heads|remotes\/([^/]+))\/(.+)/.exec(ref) ?? [];
      const marks = { isCurrent: mark === "*", isRemoteHead: remoteHeads.includes(ref) };
      return name && !target ? [{ name, ref, commit, remote, ...marks }] : [];
    });
  }

  /** A renamed file counts as one deleted and one added. Untracked files count as added. */
  async changes(comparison: Comparison, paths?: string[]): Promise<TouchedFile[]> {
    if (paths?.length === 0) return [];
    const [fields, untracked = ""] = await Promise.all([
      this.diff(comparison, ["--no-renames"], paths),
      comparison.to
        ? ""
        : this.ask("ls-files", "-z", "--others", "--exclude-standard", "--", ...(paths ?? [])),
    ]);
    const changes = new Map<string, FileChange>();
    for (const [, status = "", path = ""] of fields.matchAll(/(\w)\0([^\0]+)\0/g)) {
      changes.set(path, CHANGE_OF_STATUS[status] ?? "modify");
    }
    for (const path of untracked.split("\0").filter(Boolean)) {
      if (!path.endsWith("/")) changes.set(path, changes.has(path) ? "modify" : "add");
      else for (const file of await this.changesInClone(path)) changes.set(file.path, file.change);
    }
    return [...changes.keys()].sort().map((path) => ({ path, change: changes.get(path) ?? "modify" }));
  }

  /** From each renamed file's old path to its new one. */
  async renames(comparison: Comparison): Promise<Map<string, string>> {
    const fields = await this.diff(comparison, ["--find-renames", "--diff-filter=R"]);
    const renames = [...fields.matchAll(/R\d+\0([^\0]+)\0([^\0]+)\0/g)];
    return new Map(renames.map(([, from = "", to = ""]) => [from, to]));
  }

  /** A commit's plain files with their sizes in bytes. Links and submodules are left out. */
  async filesAt(commit: string): Promise<Map<string, number>> {
    const entries = (await this.ask("ls-tree", "-rlz", commit))?.split("\0") ?? [];
    const files = entries.map((entry) => /^100\d+ blob \w+ +(\d+)\t([^]+)/.exec(entry));
    return new Map(files.flatMap((file) => (file?.[2] ? [[file[2], Number(file[1])]] : [])));
  }

  async bytesAt(commit: string, path: string): Promise<Buffer | undefined> {
    const parameters = ["cat-file", "blob", `${commit}:./${path}`];
    const blob = await this.once(parameters, () => askGit(this.root, parameters, this.signal, "", "latin1"));
    return blob === undefined ? undefined : Buffer.from(blob, "latin1");
  }

  async textAt(commit: string, path: string): Promise<string | undefined> {
    const bytes = await this.bytesAt(commit, path);
    return bytes && decodeLoosely(bytes);
  }

  async filesContaining(commit: string, words: string[]): Promise<string[] | undefined> {
    // A non-ASCII word has different bytes in other encodings, which cannot be passed as an argument.
    if (words.some((word) => /[^\0-\x7f]/.test(word))) return undefined;
    // Binary files are searched too, since `.gitattributes` may call any text binary.
    const found = await this.ask("grep", "-zliF", ...words.flatMap((word) => ["-e", word]), commit, "--");
    return found?.split("\0").flatMap((entry) => entry.slice(commit.length + 1) || []);
  }

  /** Unlike the others this rejects, since an empty answer would pass for "nothing has changed". */
  private async diff({ from, to }: Comparison, flags: string[], paths: string[] = []): Promise<string> {
    const parameters = [
      "diff",
      "--name-status",
      "-z",
      "--relative",
      "--no-ext-diff",
      "--no-textconv",
      ...flags,
    ];
    const command = [...parameters, from, ...(to ? [to] : []), "--", ...paths];
    const fields = await this.once(command, runGit).catch((error: unknown) => {
      this.signal.throwIfAborted();
      throw new Failure(
        "failed",
        t`Git could not compare with ${from.slice(0, 7)}: ${gitErrorMessage(error)}`,
      );
    });
    return fields ?? "";
  }

  /** A clone inside the repository is compared with its own head, since none of our commits has its files. */
  private async changesInClone(folder: string): Promise<TouchedFile[]> {
    const root = join(this.root, folder);
    const clone = new Revisions(root, this.signal);
    const head = await clone.commitOf("HEAD");
    if (!head || (await isWorktreeOf(new Git(this.root), root))) return [];
    return (await clone.changes({ from: head })).map((file) => ({ ...file, path: folder + file.path }));
  }

  private ask(...parameters: string[]): Promise<string | undefined> {
    return this.once(parameters, askGit);
  }

  private once(parameters: string[], run: typeof askGit): Promise<string | undefined> {
    return this.memo.once(JSON.stringify(parameters), () => run(this.root, parameters, this.signal));
  }
}
