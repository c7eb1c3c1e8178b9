import type { SymbolPlace } from "../../core/checks/facts";
import { isCompound, isNamedAfterFile, partsOf } from "../../core/checks/sources";
import { familyOf } from "../../core/file-roles";
import { hasWord, wordPattern } from "../../core/whole-word";
import { moduleNameOf } from "../languages/shared/resolver";

/** A symbol whose users are wanted, in the file that defines it. */
export interface Target {
  path: string;
  name: string;
  owner?: string;
  /** Set for a module's default export, which is imported under any name. */
  isDefault: boolean;
}

const CONSTRUCTOR = /^(constructor|__init__|__new__|__construct|initialize)$/;

/** A constructor is used by its type's name. */
export function targetOf({ path, symbol }: SymbolPlace, code: string): Target {
  const [last = "", before] = partsOf(symbol).reverse();
  const isConstructor = before !== undefined && (CONSTRUCTOR.test(last) || last === before);
  const [name, owner] = isConstructor ? [before] : [last, before];
  const exportsIt = new RegExp(
    String.raw`(?:export default|module\.exports =)\s+(?:(?:async|abstract|function\*?|class) |[\w.]+\()*${wordPattern(name)}`,
  );
  const isAnonymous = isNamedAfterFile(name, path, code) && !hasWord(code, name);
  const isDefault = familyOf(path) === "JavaScript" && !owner && (exportsIt.test(code) || isAnonymous);
  return { path, name, owner, isDefault };
}

/** Every user has one of these. A member with a common name is looked for by its owner. */
export function searchWordsOf({ path, name, owner, isDefault }: Target): string[] {
  const module = familyOf(path) === "JavaScript" ? [moduleNameOf(path)] : [];
  if (owner && !isCompound(name)) return [owner, ...module];
  return isDefault ? [name, ...module].filter((word) => word !== "default") : [name];
}

/** A quick test that every user passes. */
export function mayUse(text: string, target: Target): boolean {
  const hasName = target.isDefault || hasWord(text, target.name);
  return hasName && searchWordsOf(target).some((word) => hasWord(text, word));
}
