// How certain it is that a symbol does not exist, once no one file of the repository has it.

import { distance } from "fastest-levenshtein";
import { familyOf, isCode } from "../file-roles";
import { stemOf } from "../paths";
import type { Step } from "../plan/schema";
import { termsIn } from "../terms";
import { isFromPackage } from "./packages";
import { isNamedAfterFile, namesOf, partsOf, type Sources } from "./sources";
import { mayInherit } from "./symbol-places";

type Absence = "sure" | "likely" | undefined;

/** Libraries have these in their names as often as applications do. */
const COMMON_TERMS = termsIn(
  `use get set create make build add remove update delete find list map filter format parse value data state query
  request response route router path url date time day string number object type error exception model field form
  context config option client server page link text image file key id name test mock util helper component index
  api app src lib hook service store action event cache tag base`,
);

/** Undefined if it may well exist. `isCalledExisting` is set if the plan says that it is the repository's own. */
export async function absenceOf(
  symbol: string,
  step: Step,
  sources: Sources,
  isCalledExisting = false,
): Promise<Absence> {
  const { repository } = sources;
  const [root = "", ...members] = partsOf(symbol);
  const homes = members.length > 0 ? await sources.defining(root) : [];
  // The repository's own `Document` is not the browser's.
  const isSupplied = await repository.isSupplied(homes.length > 0 ? members.join(".") : symbol, step.path);
  if (isSupplied || (await isFromPackage(symbol, step, repository))) return undefined;
  const isModule = repository.files.some(
    (file) => isCode(file) && (stemOf(file) === root || isNamedAfterFile(root, file)),
  );
  const ofUnknownRoot = async (): Promise<Absence> =>
    isCalledExisting || (await cannotBeFromPackage(root, step, sources)) ? "sure" : "likely";
  if (members.length === 0) return isModule ? undefined : ofUnknownRoot();

  const isMemberKnown = await sources.hasTogether(members.slice(-1));
  if (homes.length > 0 && !homes.some((file) => mayInherit(root, file))) {
    // It may still be added from another file, as an extension or on a prototype.
    return isMemberKnown ? "likely" : "sure";
  }
  if (isMemberKnown) return undefined;
  if (homes.length > 0) return "likely";
  // What is left is a variable, a module or a package's name.
  if (!(await sources.hasTogether([root], step.path))) return ofUnknownRoot();
  return isModule || !(await isImported(root, sources)) ? "likely" : undefined;
}

/**
 * We cannot see into a package that is not installed. But a name is the repository's own if there are no packages,
 * if its comments or docs have the name, if it is all but one of the file's names, or if it is in the project's own words.
 */
async function cannotBeFromPackage(name: string, { path }: Step, sources: Sources): Promise<boolean> {
  const { repository } = sources;
  if (!(await repository.hasPackagesFor(path))) return true;
  for (const file of await repository.candidatesFor([name], { wholeWords: true })) {
    if (namesOf((await repository.read(file)) ?? "").includes(name)) return true;
  }
  const own = (await repository.outlineOf(path)).map((definition) => definition.name);
  if (own.some((other) => distance(name, other) <= 2)) return true;
  const stems = repository.files.filter((file) => familyOf(file) === familyOf(path)).map(stemOf);
  const vocabulary = termsIn([path, ...own, ...new Set(stems)].join(" "));
  return [...termsIn(name)].some((term) => vocabulary.has(term) && !COMMON_TERMS.has(term));
}

async function isImported(name: string, { repository }: Sources): Promise<boolean> {
  for (const path of (await repository.candidatesFor([name], { wholeWords: true })).filter(isCode)) {
    const code = (await repository.codeOf(path)) ?? "";
    const imports = code.match(/^\s*(import\s*\([^)]*|(import|from|use|using)\b.*|.*\brequire\(.*)/gm) ?? [];
    if (imports.some((line) => namesOf(line).includes(name))) return true;
  }
  return false;
}
