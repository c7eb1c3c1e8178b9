/** FNV-1a in base 36, of at most six characters. It is part of the stored formats, so it can never change. */
export function hashOf(text: string, length: number): string {
  let hash = 0x811c9dc5;
  for (const byte of new TextEncoder().encode(text)) hash = Math.imul(hash ^ byte, 0x01000193);
  return (hash >>> 0).toString(36).padStart(length, "0").slice(-length);
}

/** Splits a string of concatenated hashes, each `length` characters long. */
export function hashesIn(text: string, length: number): string[] {
  return text.match(new RegExp(`.{${length}}`, "g")) ?? [];
}
