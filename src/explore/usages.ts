import { namesOf } from "../core/checks/sources";
import { codeFirst, isCode, isSupporting } from "../core/file-roles";
import type { SymbolUse } from "./evidence";
import type { Repository } from "./repository";

/** A name used in more places than this is too common for its uses to say anything. */
const MAX_USES = 25;
const MAX_READS = 400;
const MAX_LINE_LENGTH = 160;

export function usageAt(path: string, line: number, text: string): SymbolUse {
  return { path, line, text: text.trim().slice(0, MAX_LINE_LENGTH) };
}

/** Where these names are used outside the files in `except`, code before tests. */
export async function usagesOf(
  names: string[],
  except: string[],
  repository: Repository,
): Promise<SymbolUse[]> {
  const candidates = (await repository.candidatesFor(names)).filter(
    (path) => isCode(path) && !except.includes(path),
  );
  candidates.sort(codeFirst);
  const byName = new Map(names.map((name) => [name, [] as SymbolUse[]]));
  for await (const { path, text } of repository.readEach(candidates.slice(0, MAX_READS))) {
    for (const [index, line] of text.split("\n").entries()) {
      const name = names.find(
        (candidate) => line.includes(candidate) && namesOf(line).includes(candidate.replace(/[?!]$/, "")),
      );
      if (name && !/^\s*(import |from |\/\/|\* |# )/.test(line)) {
        byName.get(name)?.push(usageAt(path, index + 1, line));
      }
    }
  }
  return [...byName.values()]
    .filter((usages) => usages.filter(({ path }) => !isSupporting(path)).length <= MAX_USES)
    .flatMap((usages) => usages.slice(0, MAX_USES));
}
