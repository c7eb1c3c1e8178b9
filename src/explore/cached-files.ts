import pLimit from "p-limit";
import type { RepositoryFacts, SearchOptions } from "../core/checks/facts";
import type { Definition } from "../core/definition";
import type { Gaps } from "../core/gaps";
import { Memo } from "../core/memo";
import { withoutComments } from "./bare-code";
import type { SourceFile } from "./languages/shared/resolver";
import { readEach } from "./read-each";

/** Each search is a process of its own. */
const SEARCHES_AT_ONCE = 3;

/** A repository that answers each question once, for work that asks the same ones many times. */
export class CachedFiles implements RepositoryFacts {
  readonly files: readonly string[];
  readonly gaps: Gaps | undefined;
  protected readonly memo = new Memo();
  private readonly inTurn = pLimit(SEARCHES_AT_ONCE);
  private listed?: Set<string>;

  constructor(private readonly repository: RepositoryFacts) {
    this.files = repository.files;
    this.gaps = repository.gaps;
  }

  has(path: string): boolean {
    return (this.listed ??= new Set(this.files)).has(path);
  }

  exists(path: string): Promise<boolean> {
    return this.repository.exists(path);
  }

  read(path: string): Promise<string | undefined> {
    return this.memo.once(`text ${path}`, () => this.repository.read(path));
  }

  readEach(paths: readonly string[]): AsyncGenerator<SourceFile> {
    return readEach(paths, (path) => this.read(path));
  }

  codeOf(path: string): Promise<string | undefined> {
    return this.memo.once(`code ${path}`, async () => {
      const text = await this.read(path);
      return text && withoutComments(path, text);
    });
  }

  definitionsIn(path: string): Promise<Definition[]> {
    return this.memo.once(`definitions ${path}`, () => this.repository.definitionsIn(path));
  }

  candidatesFor(words: string[], options?: SearchOptions): Promise<string[]> {
    return this.memo.once(`candidates ${JSON.stringify([words, options])}`, () =>
      this.inTurn(() => this.repository.candidatesFor(words, options)),
    );
  }
}
