import type { Definition } from "../definition";
import { isCode, isTest } from "../file-roles";
import { Memo } from "../memo";
import { stemOf } from "../paths";
import type { RepositoryFacts } from "./finding";

const NAME = /[\p{L}_$][\p{L}\p{N}_$]*/gu;
// A name that only a comment mentions, often in the very TODO being planned, does not exist yet.
const COMMENT = /^[ \t]*(\/\/|#(?![\w[])|\/\*|\* ).*| (\/\/|#) .*/gm;
/** At most this many files that mention a name are parsed to find its definition. */
const MAX_FILES_TO_PARSE = 40;

export interface SourceFile {
  path: string;
  /** With comments blanked. */
  lines: string[];
  names: Set<string>;
  definitions: Definition[];
}

export function namesOf(text: string): string[] {
  return text.match(NAME) ?? [];
}

/** `Loan.renew()`, `Loan#renew` and `Loan.prototype.renew` all stand for two names in one file. */
export function partsOf(symbol: string): string[] {
  return namesOf(symbol.replace(/(?<=\w)[(<].*/, "").replace(".prototype.", "."));
}

/** Matches Ruby's `late?` and C++'s `~Loan` without their punctuation, which `partsOf` also drops. */
export function definitionsNamed(name: string, { definitions }: SourceFile): Definition[] {
  return definitions.filter((definition) => definition.name.replace(/^~|[?!=]$/, "") === name);
}

/** The repository's files as the symbol checks see them, each read and parsed once. */
export class Sources {
  private readonly memo = new Memo();

  constructor(private readonly repository: RepositoryFacts) {}

  /** Cheaper than `file`, since nothing is parsed. */
  namesIn(path: string): Promise<Set<string> | undefined> {
    return this.memo.once(`names ${path}`, async () => {
      const code = await this.codeOf(path);
      return code === undefined ? undefined : new Set(namesOf(code));
    });
  }

  file(path: string): Promise<SourceFile | undefined> {
    return this.memo.once(`file ${path}`, async () => {
      const [code, names] = await Promise.all([this.codeOf(path), this.namesIn(path)]);
      if (code === undefined || !names) return undefined;
      return { path, names, lines: code.split("\n"), definitions: await this.repository.definitionsIn(path) };
    });
  }

  /** Files that define a name, tests aside. For a common name there may be more. */
  async defining(name: string): Promise<SourceFile[]> {
    const isNamesake = (path: string) =>
      Number(stemOf(path).replace(/[-_]/g, "").toLowerCase() === name.toLowerCase());
    const candidates = (await this.repository.candidatesFor([name]))
      .filter((path) => isCode(path) && !isTest(path))
      .sort((left, right) => isNamesake(right) - isNamesake(left));
    const files: SourceFile[] = [];
    for (const path of candidates) {
      const file = (await this.namesIn(path))?.has(name) && (await this.file(path));
      if (file) files.push(file);
      if (files.length === MAX_FILES_TO_PARSE) break;
    }
    return files.filter((file) => definitionsNamed(name, file).length > 0);
  }

  private async codeOf(path: string): Promise<string | undefined> {
    return (await this.repository.read(path))?.replace(COMMENT, "");
  }
}
