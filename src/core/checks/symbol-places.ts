import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { qualifiedName, type Definition, type LineRange } from "../definition";
import { wordPattern } from "../whole-word";
import { quoted } from "./finding";
import { definitionsNamed, isSymbol, namesOf, partsOf, type SourceFile, type Sources } from "./sources";

// Parsed definitions omit fields, inheritance and generated code, so these checks report nothing when unsure.

const MAX_PLACES = 3;
const DECLARATIONS_ONLY = /\.(h|hpp|d\.ts|pyi)$/;
const LIST_OF_NAMES = /^\s*(import\b|from\b|export\s*\{|module\.exports\b|__all__\b)/;
const RE_EXPORT = /^\s*(export\s*(type\s*)?\{|pub use\b|module\.exports\b|__all__\b)/;

/** For `Loan.renew`: a message if the file that defines `Loan` defines `renew` only on other types. */
export async function misplacedMember(
  symbol: string,
  sources: Sources,
  home?: SourceFile,
): Promise<string | undefined> {
  const { name, owner } = split(symbol);
  if (!name || !owner || !/^\p{Lu}/u.test(owner)) return undefined;
  const [file, ...others] = home ? [home] : await sources.defining(owner);
  if (!file || others.length > 0 || definitionsNamed(owner, file).length === 0) return undefined;
  const members = definitionsNamed(name, file);
  if (members.length === 0 || members.some((member) => !member.owner)) return undefined;

  const relatedNames = relatedNamesOf(owner, file);
  if (relatedNames.has(name) || isAccessedOnSelf(name, owner, file)) return undefined;
  const everywhere = [file, ...(await sources.defining(name))].flatMap((other) =>
    definitionsNamed(name, other),
  );
  if (everywhere.some((member) => member.owner && relatedNames.has(member.owner))) return undefined;
  const found = unique(members.map(qualifiedName)).slice(0, MAX_PLACES);
  return t`\`${file.path}\` defines \`${name}\` only as ${quoted(found)}`;
}

/**
 * A message that says where a symbol is defined, if this file uses it but does not define, set or export it.
 */
export async function onlyUsedIn(
  file: SourceFile,
  symbol: string,
  sources: Sources,
): Promise<string | undefined> {
  const { name, owner } = split(symbol);
  if (!name || DECLARATIONS_ONLY.test(file.path)) return undefined;
  const isDefinedHere = (part: string) =>
    definitionsNamed(part, file).length > 0 ||
    file.definitions.some((definition) => definition.owner === part);
  if (isDefinedHere(name) || (owner && isDefinedHere(owner))) return undefined;

  const word = wordPattern(name);
  const lines = file.lines.filter((line) => line.includes(name) && namesOf(line).includes(name));
  const has = (pattern: string) => lines.some((line) => new RegExp(pattern).test(line));
  const isUsed = has(String.raw`${word}(\(|\.\w|::|<\w)|(new|extends|implements) ${word}|<${word}`);
  const isOwn = has(String.raw`${word}["'?]?\s*(:(?!:)|=(?![=>]))|(this\.|self\.|@)${word}|\w ${word};`);
  if (!isUsed || isOwn || lines.some((line) => RE_EXPORT.test(line))) return undefined;
  const places = await definedElsewhere(file, symbol, sources);
  return places && t`\`${file.path}\` only uses it. There is ${places}`;
}

/** Such as "`Loan.renew` at `src/loan.js:12`". Undefined if there is none, or too many to be a hint. */
export async function definedElsewhere(
  { path }: SourceFile,
  symbol: string,
  sources: Sources,
): Promise<string | undefined> {
  const { name, owner } = split(symbol);
  if (!name) return undefined;
  // A lower-case qualifier may be a module or a variable, so it need not match the owner.
  const fits = (definition: Definition) => !owner || !/^\p{Lu}/u.test(owner) || definition.owner === owner;
  const places = (await sources.defining(name)).flatMap((file) => {
    const definition = file.path === path ? undefined : definitionsNamed(name, file).find(fits);
    return definition ? [`\`${qualifiedName(definition)}\` at \`${file.path}:${definition.start}\``] : [];
  });
  return places.length > 0 && places.length <= MAX_PLACES ? places.join(", and ") : undefined;
}

/** Whether a type or an object may have members that its own file does not show. */
export function mayInherit(owner: string, file: SourceFile): boolean {
  const word = wordPattern(owner);
  const bases = new RegExp(
    String.raw`${word}(<.*>|\[.*\])?\s*((extends|implements|with)\b|[:<]\s*[A-Za-z]|\((?!\)|object\))|=\s*(?![\s{])|struct\b)|\b(partial|impl)\b`,
  );
  const mixins = /^\s*(@|#\[|\[[A-Z]|(include|extend|use) [A-Z]|\.\.\.)|__getattr__|method_missing|__call\b/;
  return definitionsNamed(owner, file).some(({ start, end }) => {
    const lines = file.lines.slice(start - 1, end);
    return lines.some((line) => mixins.test(line)) || bases.test(lines.slice(0, 4).join(" "));
  });
}

function split(symbol: string): { name?: string; owner?: string } {
  const parts = isSymbol(symbol) ? partsOf(symbol) : [];
  return { name: parts.at(-1), owner: parts.at(-2) };
}

/**
 * A type's name and, recursively, the names in its declaration: base types, mixins, traits and fields. They
 * are read from outside its methods, either in its body or on a line that names the type.
 */
function relatedNamesOf(type: string, file: SourceFile): Set<string> {
  const owners = new Set(file.definitions.map(({ owner }) => owner));
  const inMembers = new Set(
    file.definitions.filter(({ name, owner }) => owner && !owners.has(name)).flatMap(lineNumbersOf),
  );
  const relatedNames = new Set([type]);
  const lines = file.lines.map((line) => (LIST_OF_NAMES.test(line) ? [] : namesOf(line)));
  for (const relative of relatedNames) {
    const definitions = definitionsNamed(relative, file);
    if (relative !== type && !definitions.some((definition) => !definition.owner || owners.has(relative))) {
      continue;
    }
    const body = new Set(definitions.flatMap(lineNumbersOf));
    lines.forEach((names, index) => {
      const isDeclaration = !inMembers.has(index + 1) && (body.has(index + 1) || names.includes(relative));
      if (isDeclaration || definitions.some(({ start }) => start === index + 1)) {
        names.forEach((name) => relatedNames.add(name));
      }
    });
  }
  return relatedNames;
}

/** Whether the type's code uses `self.name` or the like, which shows that it has or inherits that member. */
function isAccessedOnSelf(name: string, type: string, file: SourceFile): boolean {
  const selfAccess = new RegExp(String.raw`((this|self|super(\(\))?)(\.|->)|@)${wordPattern(name)}`);
  return file.definitions
    .filter((definition) => definition.name === type || definition.owner === type)
    .some(({ start, end }) => file.lines.slice(start - 1, end).some((line) => selfAccess.test(line)));
}

function lineNumbersOf({ start, end }: LineRange): number[] {
  return Array.from({ length: end - start + 1 }, (_, index) => start + index);
}
