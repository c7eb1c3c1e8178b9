/** The source of a pattern that matches this text, but not inside a longer name. */
export function wordPattern(word: string): string {
  const [before, after] = [/^[\w$]/.test(word), /[\w$]$/.test(word)];
  const escaped = word.replace(/[$.*+?^(){}[\]|\\]/g, "\\$&");
  return `${before ? String.raw`(?<![\w$])` : ""}${escaped}${after ? String.raw`(?![\w$])` : ""}`;
}

export function hasWord(text: string, word: string): boolean {
  return text.includes(word) && new RegExp(wordPattern(word)).test(text);
}
