import iconv from "iconv-lite";

/** The ways in which editors save a text. Each has words that it can hold. */
export const SAVINGS = {
  "a byte-order mark": { words: "연체료 상한", save: (text) => Buffer.from(`\ufeff${text}`) },
  "UTF-16 LE": { words: "연체료 상한", save: (text) => iconv.encode(text, "utf16le", { addBOM: true }) },
  "UTF-16 BE": { words: "연체료 상한", save: (text) => iconv.encode(text, "utf16be", { addBOM: true }) },
  CRLF: { words: "연체료 상한", save: (text) => Buffer.from(text.replaceAll("\n", "\r\n")) },
  CP949: { words: "연체료 상한", save: (text) => iconv.encode(text, "cp949") },
  "Windows-1252": { words: "pénalité déjà", save: (text) => iconv.encode(text, "windows-1252") },
  "decomposed Hangul": { words: "연체료 상한", save: (text) => Buffer.from(text.normalize("NFD")) },
};
