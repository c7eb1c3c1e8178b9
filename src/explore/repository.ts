import { t } from "@vscode/l10n";
import { lstat, realpath, stat } from "node:fs/promises";
import { join } from "node:path";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import type { RepositoryFacts, SearchOptions } from "../core/checks/facts";
import { overlap, type Definition } from "../core/definition";
import { Failure } from "../core/failure";
import { isCode } from "../core/file-roles";
import { describeGaps, NO_GAPS, type Gaps } from "../core/gaps";
import { rememberingLast } from "../core/memo";
import { isInsideRepository, isUnder, TICKETS_FOLDER } from "../core/paths";
import { isSecretFile, maskKeys } from "../core/secrets";
import { wordPattern } from "../core/whole-word";
import type { CodeIndex } from "./code-index/code-index";
import { Git } from "./git";
import type { SourceFile } from "./languages/shared/resolver";
import { MAX_FILES, maxBytesOf } from "./limits";
import { withNotebookAsScript } from "./notebook";
import { readEach } from "./read-each";
import { Revisions } from "./revisions";
import type { FileSource } from "./source";

/** Yield to the event loop this often, since in the editor other extensions share this thread. */
const PATHS_BETWEEN_YIELDS = 10_000;

/** A source returns the same array while nothing has changed, so its filtered listing can be cached. */
const listingCache = new WeakMap<readonly string[], Listing>();

/** A plan reads each of its files several times, and masking takes longer than reading. */
const masked = rememberingLast(32, maskKeys);

interface Listing {
  files: readonly string[];
  listed: ReadonlySet<string>;
}

/**
 * A repository's files as they were when it was opened. All reading goes through here, so nothing
 * secret, behind a link, or both untracked and ignored reaches a model.
 */
export class Repository implements RepositoryFacts {
  readonly git: Git;
  readonly revisions: Revisions;
  readonly index: CodeIndex;
  readonly files: readonly string[];
  readonly gaps: Gaps;
  /** The folders of submodules and clones, whose files none of this repository's commits hold. */
  readonly innerCheckouts: string[];
  private readonly listed: ReadonlySet<string>;

  private constructor(
    readonly root: string,
    listing: Listing,
    private readonly source: FileSource,
    readonly signal: AbortSignal,
  ) {
    this.git = new Git(root);
    this.revisions = new Revisions(root, signal);
    this.index = source.index;
    ({ files: this.files, listed: this.listed } = listing);
    const { gaps = NO_GAPS, checkouts = [] } = source.layout?.() ?? {};
    this.gaps = gaps;
    this.innerCheckouts = checkouts.flatMap(({ prefix }) => prefix.slice(0, -1) || []);
  }

  static async open(source: FileSource, signal: AbortSignal): Promise<Repository> {
    const all = await source.list(signal);
    if (all.length > MAX_FILES) {
      const limit = MAX_FILES.toLocaleString("en");
      throw new Failure(
        "limit",
        t`${source.root} has more than ${limit} files. Open a subfolder, or ignore generated files.`,
      );
    }
    const listing = listingCache.get(all) ?? (await readableListing(all));
    listingCache.set(all, listing);
    return new Repository(await realpath(source.root), listing, source, signal);
  }

  /** What the user should know was not searched. */
  get warnings(): string[] {
    return describeGaps(this.gaps, this.files);
  }

  has(path: string): boolean {
    return this.listed.has(path);
  }

  async exists(path: string): Promise<boolean> {
    if (!isInsideRepository(path)) return false;
    if (this.gaps.sparse.some((file) => isUnder(path, file))) return true;
    return lstat(join(this.root, path)).then(Boolean, () => false);
  }

  /** The text with LF line ends. Undefined for a file that is unlisted, linked, binary or over 1 MB. */
  async read(path: string): Promise<string | undefined> {
    this.signal.throwIfAborted();
    if (!this.listed.has(path)) return undefined;
    const absolute = join(this.root, path);
    try {
      const [target, { size }] = await Promise.all([realpath(absolute), stat(absolute)]);
      if (target.normalize() !== absolute.normalize() || size > maxBytesOf(path)) return undefined;
      return readableText(path, await this.source.read(path));
    } catch {
      // It was deleted or made unreadable since the listing.
      return undefined;
    }
  }

  readEach(paths: readonly string[]): AsyncGenerator<SourceFile> {
    return readEach(paths, (path) => this.read(path));
  }

  async definitionsIn(path: string): Promise<Definition[]> {
    const text = isCode(path) ? await this.read(path) : undefined;
    return text === undefined ? [] : this.withSymbols(path, await this.index.parse(path, text));
  }

  /** The parser's definitions, in order, with any that only the editor knows of. */
  async withSymbols(path: string, parsed: Definition[]): Promise<Definition[]> {
    const symbols = (isCode(path) && (await this.source.symbolsIn?.(path))) || [];
    const isNew = (symbol: Definition) =>
      !parsed.some((known) => known.name === symbol.name && overlap(known, symbol));
    return [...parsed, ...symbols.filter(isNew)].sort((left, right) => left.start - right.start);
  }

  /** The uses of a definition that the editor knows of. None in a terminal. */
  async referencesTo(path: string, name: string): Promise<{ path: string; line: number }[]> {
    if (!this.source.referencesTo) return [];
    const { start = 1, end = 0 } = (await this.definitionsIn(path)).find((one) => one.name === name) ?? {};
    const lines = ((await this.read(path)) ?? "").split("\n").slice(start - 1, end);
    const columns = lines.map((line) => line.search(wordPattern(name)));
    const index = columns.findIndex((column) => column >= 0);
    const found =
      index < 0 ? [] : await this.source.referencesTo(path, start + index, (columns[index] ?? 0) + 1);
    return found.filter((reference) => this.listed.has(reference.path));
  }

  async candidatesFor(words: string[], options?: SearchOptions): Promise<string[]> {
    if (words.length === 0) return [];
    const found = await this.source.search(words, this.signal, options);
    return found ? [...new Set(found)].filter((path) => this.listed.has(path)).sort() : [...this.files];
  }
}

export function isReadable(path: string): boolean {
  // A ticket would match itself better than any code does.
  return !isSecretFile(path) && !isUnder(TICKETS_FOLDER, path);
}

export function readableText(path: string, text: string): string | undefined {
  return text.includes("\0") ? undefined : masked(withNotebookAsScript(path, text).replaceAll("\r\n", "\n"));
}

async function readableListing(all: readonly string[]): Promise<Listing> {
  const listed = new Set<string>();
  for (const [index, path] of all.entries()) {
    if (isReadable(path)) listed.add(path);
    if (index % PATHS_BETWEEN_YIELDS === PATHS_BETWEEN_YIELDS - 1) await yieldToEventLoop();
  }
  return { files: [...listed].sort(), listed };
}
