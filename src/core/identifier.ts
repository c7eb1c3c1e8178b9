const IDENTIFIER = /(?<![a-z0-9])[a-z][a-z0-9]{0,9}-\d+(?![a-z0-9])/gi;

/** The ticket identifiers in what a user typed, a ticket's URL or a branch name, in upper case. */
export function identifiersIn(reference: string): string[] {
  // A workspace called "acme-2" precedes the identifier in a URL and looks just like one.
  const text = /^https?:\/\/.*?\/issue\/([^/?#]+)/i.exec(reference.trim())?.[1] ?? reference;
  return [...new Set(text.toUpperCase().match(IDENTIFIER))];
}

export function isIdentifier(text: string): boolean {
  return identifiersIn(text)[0] === text.toUpperCase();
}
