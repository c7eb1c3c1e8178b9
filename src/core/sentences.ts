export function sentencesIn(text: string): string[] {
  return text.split(/(?<=[.!?。])(?<!\b(?:e\.g|i\.e|etc|vs)\.)\s+(?=[^a-z])/);
}
