// What a language has without the repository's own code: its built-in names, and packages.

export interface PackageRules {
  /** Matches the names of the files that declare packages. */
  manifests: RegExp;
  /** What the imports in a piece of code name. */
  specifiersIn: (code: string) => string[];
  /** The package that a specifier is from. Undefined for a relative one, or one that can be no package. */
  packageOf(specifier: string): string | undefined;
  /** For one that can only mean a file of the repository: how that file's path ends, without its extension. */
  ownPathOf?(specifier: string): string | undefined;
  isStandard(name: string): boolean;
  /** Whether a manifest's text provides the package. */
  declares(manifest: string, name: string): boolean;
  /** Set if a package is imported by the name that it is declared by, so that one which is not found is surely missing. */
  isDeclaredByName: boolean;
}

/** Tests for one of the words in a text. The set is made at first use, since the index's threads never need it. */
export function oneOf(words: string): (name: string) => boolean {
  let set: Set<string> | undefined;
  return (name) => (set ??= new Set(words.trim().split(/\s+/))).has(name);
}

/** Whether a manifest has the name in it, whatever its case and its separators. */
export function mentions(manifest: string, name: string): boolean {
  const folded = (text: string) => text.toLowerCase().replace(/[-_.]/g, "");
  return folded(manifest).includes(folded(name));
}
