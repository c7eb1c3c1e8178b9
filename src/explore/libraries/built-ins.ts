import { partsOf } from "../../core/checks/sources";
import { unique } from "../../core/collections";
import { familyOf, isCode } from "../../core/file-roles";
import { hasWord } from "../../core/whole-word";
import { declarationsOf } from "../dependencies";
import { languageOfFamily, LANGUAGES } from "../languages";
import type { Repository } from "../repository";

const MAX_PACKAGES_READ = 8;

/** `structuredClone`, `Math.min` or `loans.toSorted`. A file that is not code may speak of any language's. */
export async function isBuiltIn(symbol: string, path: string): Promise<boolean> {
  const [root = "", ...members] = partsOf(symbol);
  const names = /^[a-z]/.test(root) ? [root, ...members.slice(-1)] : [root];
  const languages = LANGUAGES.filter(({ name, family = name }) => !isCode(path) || family === familyOf(path));
  for (const language of languages) {
    for (const name of names) if (await language.isBuiltIn?.(name)) return true;
  }
  return false;
}

/** Whether an installed package that the file imports declares the name. */
export async function isInstalled(symbol: string, path: string, repository: Repository): Promise<boolean> {
  const name = partsOf(symbol).at(-1) ?? "";
  const rules = languageOfFamily(familyOf(path))?.packages;
  const specifiers = rules?.specifiersIn((await repository.read(path)) ?? "") ?? [];
  const packages = unique(specifiers.flatMap((specifier) => rules?.packageOf(specifier) ?? []));
  for (const dependency of packages.filter((one) => !rules?.isStandard(one)).slice(0, MAX_PACKAGES_READ)) {
    for await (const { lines } of declarationsOf(dependency, repository)) {
      if (lines.some((line) => hasWord(line, name))) return true;
    }
  }
  return false;
}
