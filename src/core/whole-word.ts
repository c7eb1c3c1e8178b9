/** The source of a pattern that matches this text, but not inside a longer name. */
export function wordPattern(word: string): string {
  const [before, after] = [/^[\w$]/.test(word), /[\w$]$/.test(word)];
  return `${before ? String.raw`(?<![\w$])` : ""}${literalPattern(word)}${after ? String.raw`(?![\w$])` : ""}`;
}

/** The source of a pattern that matches just this text. */
export function literalPattern(text: string): string {
  return text.replace(/[$.*+?^(){}[\]|\\]/g, "\\$&");
}

export function hasWord(text: string, word: string): boolean {
  return text.includes(word) && new RegExp(wordPattern(word)).test(text);
}
