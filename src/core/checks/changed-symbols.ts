// The existing symbols that a plan changes, from its goals and the prose of its steps.

import { qualifiedName } from "../definition";
import { isCode, isTest } from "../file-roles";
import { codeIn, type Mention } from "../markdown/prose";
import { stemOf } from "../paths";
import type { Plan, Step } from "../plan/schema";
import { createdNames } from "./created-names";
import {
  definitionsNamed,
  isNamedAfterFile,
  isSymbol,
  partsOf,
  type SourceFile,
  type Sources,
} from "./sources";
import { presentPath } from "./symbols";
import type { Impact } from "./traced";

type ChangedSymbol = Pick<Impact, "path" | "symbol" | "isRemoved">;

const MAX_NAMES_OF_FILE = 20;
const RENAMES_UNNAMED = /\brename (the|its) (exported )?(function|hook|class|component|export)\b/i;
const REMOVES = {
  before:
    /\b(renam|remov|delet|drop|mov|inlin)\w* (the )?((unused|old|exported|function|method|class|constant|type|helper) )*(`[^`]*`(,| and|, and) )*$/i,
  after: /^(?!')\S* ?(삭제|제거|이름을|`[^`]*`\S* ?(이름|변경))|^ (is|gets) (renamed|removed|deleted)/,
};
/** A clause with one of these before a name only relies on it. */
const ONLY_USES = {
  before:
    /\b(call\w*|invok\w+|(re)?us(e|es|ing)|with|via|through|like|as|by|pass\w*|return\w*|read\w*|import\w*|throw\w*|raise\w*|than|beside|after|before|above|below|next to|(result|value|instead) of|keep\w*|leav\w+|not|existing \w+ in)\b[^,;:]*$/i,
  after: /^\S* ?(호출|사용|처럼|그대로)|^ (stays|remains|is unchanged|already|does)\b/,
};

export async function changedSymbolsOf({ goals, steps }: Plan, sources: Sources): Promise<ChangedSymbol[]> {
  const found = new Map<string, ChangedSymbol>();
  const add = (file: SourceFile, written: string, isRemoved: boolean) => {
    const symbol = asDefined(written, file);
    const key = `${file.path} ${symbol}`;
    found.set(key, { path: file.path, symbol, isRemoved: isRemoved || found.get(key)?.isRemoved === true });
  };
  const sourceAt = (path: string) =>
    isCode(path) && !isTest(path) ? sources.outline(presentPath(path, steps)) : undefined;

  for (const { path, symbol } of goals.filter((goal) => !goal.done && isSymbol(goal.symbol))) {
    const file = await sourceAt(path);
    if (file && isOwn(symbol, file)) add(file, symbol, false);
  }
  const created = new Set(steps.flatMap(createdNames));
  for (const step of steps.filter(({ change }) => change !== "add")) {
    const file = await sourceAt(step.path);
    if (!file) continue;
    for (const name of namesGoing(step, file).filter((one) => !created.has(one))) add(file, name, true);
    for (const mention of step.change === "delete" ? [] : changedMentions(step, file)) {
      add(file, mention.code, isRemoval(mention));
    }
  }
  return [...found.values()];
}

/** All that a deleted file defines, and the namesake of a file whose step says "rename the function to …". */
function namesGoing({ change, detail }: Step, { path, definitions }: SourceFile): string[] {
  const names = definitions.filter(({ owner }) => !owner).map(({ name }) => name);
  const component = isNamedAfterFile(stemOf(path), path) && !path.endsWith(".py") ? [stemOf(path)] : [];
  if (change === "delete") return [...component, ...names].slice(0, MAX_NAMES_OF_FILE);
  return RENAMES_UNNAMED.test(detail) ? names.filter((name) => name === stemOf(path)) : [];
}

/** "Remove the `round` call" and "remove `round` from `toMoney`" leave the symbol itself. */
function isRemoval({ before, after }: Mention): boolean {
  const isOfOneUse = /^ (call|check|import|from (the call|`[^`/.]*`))|^'s/.test(after);
  return !isOfOneUse && (REMOVES.before.test(before) || REMOVES.after.test(after));
}

function changedMentions({ detail, uses = [] }: Step, file: SourceFile): Mention[] {
  return codeIn(detail).mentions.filter(({ code, before, after }) => {
    if (!isSymbol(code) || definitionsNamed(partsOf(code).at(-1) ?? "", file).length === 0) return false;
    if (REMOVES.before.test(before)) return true;
    return !uses.includes(code) && !ONLY_USES.before.test(before) && !ONLY_USES.after.test(after);
  });
}

/** A field is no definition, but is the file's own if its type is. */
function isOwn(symbol: string, file: SourceFile): boolean {
  const parts = partsOf(symbol);
  const isPresent = parts.slice(-1).every((name) => file.names.has(name));
  const hasNoParser = file.definitions.length === 0;
  return (
    isNamedAfterFile(symbol, file.path, file.lines.join("\n")) ||
    (isPresent && (hasNoParser || parts.some((part) => definitionsNamed(part, file).length > 0)))
  );
}

/** `renew()` becomes `Loan.renew`, so that one symbol is not followed twice. */
function asDefined(written: string, file: SourceFile): string {
  const parts = partsOf(written);
  const named = definitionsNamed(parts.at(-1) ?? "", file);
  const definition =
    named.find(({ owner }) => owner === parts.at(-2)) ?? (parts.length === 1 ? named[0] : undefined);
  if (definition) return qualifiedName(definition);
  return (parts[0] === stemOf(file.path) && named.length > 0 ? parts.slice(-1) : parts.slice(-2)).join(".");
}
