import type { Definition } from "../definition";
import { isCode, isLockFile, isProse, isTest } from "../file-roles";
import { Memo } from "../memo";
import { stemOf, withoutExtension } from "../paths";
import type { CodeFacts } from "./facts";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
const ONE_SYMBOL = /^[@$#]?[\p{L}\p{N}_$]+((\.|::|#|->|\.#)[\p{L}\p{N}_$]+)*[?!]?(\(.*\))?$/u;
/** At most this many files that mention a name are parsed to find its definition. */
const MAX_FILES_TO_PARSE = 40;
/** A file with more characters is parsed only if a scan finds the definition. */
const QUICK_TO_PARSE = 2000;

export interface SourceFile {
  path: string;
  /** With comments and docstrings blanked. */
  lines: string[];
  names: Set<string>;
  definitions: Definition[];
}

/** As opposed to an expression, a list or a phrase. */
export function isSymbol(text: string): boolean {
  return ONE_SYMBOL.test(text) && /\p{L}/u.test(text);
}

/** A name of several words, such as `lateFee` or `MAX_DAYS`, which is unlikely to be there by chance. */
export function isCompound(name: string): boolean {
  return /[a-z\d][A-Z]|[A-Z]{2}[a-z]{2}|[^_]_+[^_]/.test(name);
}

/** A component, a default export or a Python module goes by its file's name, which its code need not have. */
export function isNamedAfterFile(symbol: string, path: string, code = ""): boolean {
  const folded = (name: string) => name.replace(/[-_/]/g, "").toLowerCase();
  if (path.endsWith(".py")) return symbol === stemOf(path);
  const isComponent = /\.(vue|svelte)$/.test(path);
  if (!isComponent && !/^(export default|module\.exports =)\s*(?!\{)/m.test(code)) return false;
  // Nuxt puts the folders below `components/` in front of the name.
  const names = ["default", stemOf(path), withoutExtension(path).replace(/^(.*\/)?components\//, "")];
  return names.map(folded).includes(folded(symbol));
}

export function namesOf(text: string): string[] {
  return text.match(NAME) ?? [];
}

/** `Loan.renew()`, `Loan#renew` and `Loan.prototype.renew` all stand for two names in one file. */
export function partsOf(symbol: string): string[] {
  return namesOf(symbol.replace(/(?<=\w)[(<].*/, "").replace(".prototype.", "."));
}

/** Matches Ruby's `late?` and C++'s `~Loan` without their punctuation, which `partsOf` also drops. */
export function definitionsNamed(
  name: string,
  { definitions }: Pick<SourceFile, "definitions">,
): Definition[] {
  return definitions.filter((definition) => definition.name.replace(/^~|[?!=]$/, "") === name);
}

/** The repository's files as the symbol checks see them, each read and parsed once. */
export class Sources {
  private readonly memo = new Memo();

  /** `nearby` are files to look in before searching all, such as those that the plan touches. */
  constructor(
    readonly repository: CodeFacts,
    private readonly nearby: readonly string[] = [],
  ) {}

  /** Cheaper than `file`, since nothing is parsed. */
  namesIn(path: string): Promise<Set<string> | undefined> {
    return this.memo.once(`names ${path}`, async () => {
      const code = await this.repository.codeOf(path);
      return code === undefined ? undefined : new Set(namesOf(code));
    });
  }

  file(path: string): Promise<SourceFile | undefined> {
    return this.memo.once(`file ${path}`, async () => {
      const file = await this.outline(path);
      return file && { ...file, definitions: await this.repository.definitionsIn(path) };
    });
  }

  /** As `file`, with its definitions only scanned. */
  async outline(path: string): Promise<SourceFile | undefined> {
    const [code, names] = await Promise.all([this.repository.codeOf(path), this.namesIn(path)]);
    if (code === undefined || !names) return undefined;
    return { path, names, lines: code.split("\n"), definitions: await this.repository.outlineOf(path) };
  }

  /** Files that define a name, tests aside. For a common name there may be more. */
  async defining(name: string): Promise<SourceFile[]> {
    const isNamesake = (path: string) =>
      Number(stemOf(path).replace(/[-_]/g, "").toLowerCase() === name.toLowerCase());
    const candidates = (await this.repository.candidatesFor([name], { wholeWords: true }))
      .filter((path) => isCode(path) && !isTest(path))
      .sort((left, right) => isNamesake(right) - isNamesake(left));
    const files: SourceFile[] = [];
    for (const path of candidates) {
      const text = (await this.repository.read(path)) ?? "";
      const mayDefine = async () =>
        text.length < QUICK_TO_PARSE ||
        definitionsNamed(name, { definitions: await this.repository.outlineOf(path) }).length > 0;
      const file = text.includes(name) && (await mayDefine()) && (await this.file(path));
      if (file) files.push(file);
      if (files.length === MAX_FILES_TO_PARSE) break;
    }
    return files.filter((file) => definitionsNamed(name, file).length > 0);
  }

  /** Whether code or configuration has all these names in one file. Docs, comments and lock files do not count. */
  async hasTogether(names: string[], likeliest = ""): Promise<boolean> {
    const hasAll = async (path: string) => {
      const text = (await this.repository.read(path)) ?? "";
      const found = names.every((name) => text.includes(name)) ? await this.namesIn(path) : undefined;
      return names.every((name) => found?.has(name));
    };
    const isInAny = async (paths: readonly string[]) => {
      for (const path of paths) if (!isProse(path) && !isLockFile(path) && (await hasAll(path))) return true;
      return false;
    };
    return (
      names.length === 0 ||
      (await isInAny([likeliest, ...this.nearby])) ||
      isInAny(await this.repository.candidatesFor(names.slice(-1), { wholeWords: true }))
    );
  }
}
