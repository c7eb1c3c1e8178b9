// Follows one name through import statements and the files that pass it on.

import { familyOf } from "../../core/file-roles";
import { Memo } from "../../core/memo";
import { nameOf } from "../../core/paths";
import { hasWord } from "../../core/whole-word";
import type { CachedFiles } from "../cached-files";
import type { ImportGraph } from "../import-graph";
import { languageOfFamily } from "../languages";

export interface Statement {
  text: string;
  start: number;
  /** The text without the module that it imports from, which may be called as a symbol is. */
  names: string;
}

/** A file's code, with its imports and re-exports set apart. */
export interface SplitCode {
  path: string;
  code: string;
  /** Undefined for a language that does not import names one by one. */
  statements?: Statement[];
  /** The code with those blanked. Offsets are kept. */
  body: string;
}

const MODULE = /["'][^"']*["']|^\s*from\s+[\w.]+/g;
const MAX_HOPS = 6;
/** A statement that takes every name of a module. */
const WILDCARD = /\b(import|export)\s+\*(?!\s+as\b)|::\*|\.\.\.\s*require\(|exports\s*=\s*require\(/;

export class Statements {
  private readonly memo = new Memo();

  constructor(
    private readonly files: CachedFiles,
    private readonly graph: ImportGraph,
  ) {}

  split(path: string): Promise<SplitCode> {
    return this.memo.once(path, async () => {
      const code = (await this.files.codeOf(path)) ?? "";
      const pattern = languageOfFamily(familyOf(path))?.importStatement;
      if (!pattern) return { path, code, body: code };
      const statements = [...code.matchAll(pattern)].map(({ 0: text, index: start }) => ({
        text,
        start,
        names: text.replace(MODULE, ""),
      }));
      return { path, code, statements, body: code.replace(pattern, (text) => text.replace(/[^\n]/g, " ")) };
    });
  }

  /** Whether any of these statements of a file brings `name` from `home`, directly or by way of other files. */
  async bring(name: string, home: string, path: string, statements: Statement[], hops = 0): Promise<boolean> {
    const imported = statements.flatMap(({ text }) => this.graph.importsOf(path, text));
    if (imported.includes(home)) return true;
    for (const other of hops < MAX_HOPS ? imported : []) {
      const passesOn = await this.memo.once(`${hops} ${name} ${home} ${other}`, async () => {
        const { statements: own = [] } = await this.split(other);
        const relevant = own.filter((statement) => hasWord(statement.names, name) || isWildcard(statement));
        return this.bring(name, home, other, relevant, hops + 1);
      });
      if (passesOn) return true;
    }
    return false;
  }
}

export function isWildcard({ text }: Statement): boolean {
  return WILDCARD.test(text);
}

export function isReExport({ text }: Statement, path: string): boolean {
  return /^\s*(export|pub)\b/.test(text) || nameOf(path) === "__init__.py";
}
