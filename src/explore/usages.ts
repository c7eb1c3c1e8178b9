import { namesOf } from "../core/checks/sources";
import { codeFirst, isCode, isSupporting } from "../core/file-roles";
import { maskKeys } from "../core/secrets";
import type { IndexedFiles } from "./code-index/indexed-files";
import type { SymbolUse } from "./evidence";

/** A name used in more places than this is too common for its uses to say anything. */
const MAX_USES = 25;
const MAX_READS = 400;
const MAX_LINE_LENGTH = 160;

export function fitToQuote({ path, line, text }: SymbolUse): SymbolUse {
  return { path, line, text: maskKeys(text).trim().slice(0, MAX_LINE_LENGTH) };
}

/** Where these names are used outside the files in `except`, code before tests. */
export async function usagesOf(
  names: string[],
  except: string[],
  repository: IndexedFiles,
): Promise<SymbolUse[]> {
  const candidates = (await repository.candidatesFor(names)).filter(
    (path) => isCode(path) && !except.includes(path),
  );
  candidates.sort(codeFirst);
  const byName = new Map(names.map((name) => [name, [] as SymbolUse[]]));
  for await (const { path, text } of repository.readEach(candidates.slice(0, MAX_READS))) {
    if (!names.some((name) => text.includes(name))) continue;
    for (const [index, line] of text.split("\n").entries()) {
      const name = names.find(
        (candidate) => line.includes(candidate) && namesOf(line).includes(candidate.replace(/[?!]$/, "")),
      );
      if (name && !/^\s*(import |from |\/\/|\* |# )/.test(line)) {
        byName.get(name)?.push({ path, line: index + 1, text: line });
      }
    }
  }
  return [...byName.values()]
    .filter((usages) => usages.filter(({ path }) => !isSupporting(path)).length <= MAX_USES)
    .flatMap((usages) => usages.slice(0, MAX_USES).map(fitToQuote));
}
