// Text that is not UTF-8. Its code page is guessed, by whether it decodes to plausible Korean or Western
// text.

import iconv from "iconv-lite";

export type CodePage = "cp949" | "windows-1252";

const REFERENCE = /&#x([0-9A-F]{2,6});/g;

export function codePageOf(bytes: Uint8Array): CodePage | undefined {
  const korean = decodeIn(bytes, "cp949");
  if (isKorean(korean)) return "cp949";
  // Any valid non-ASCII UTF-8 means that this is UTF-8 with a stray byte, and not a code page.
  if (/[^\0-\x7f\ufffd]/.test(new TextDecoder().decode(bytes))) return undefined;
  const western = decodeIn(bytes, "windows-1252");
  // Cyrillic, Greek and Japanese come out as long runs of accented letters.
  return /[\ufffd\x80-\x9f]|[\xa1-\xff]{4}/.test(western) || !isMostlyAscii(western)
    ? undefined
    : "windows-1252";
}

export function decodeIn(bytes: Uint8Array, codePage: CodePage): string {
  return iconv.decode(bytes, codePage);
}

/** A character that the code page lacks is written as `&#x…;`, which Markdown shows as that character. */
export function encodeIn(text: string, codePage: CodePage): Uint8Array {
  const escape = (character: string) =>
    has(codePage, character)
      ? character
      : `&#x${(character.codePointAt(0) ?? 0).toString(16).toUpperCase()};`;
  return iconv.encode(text.replace(/[^\0-\x7f]/gu, escape), codePage);
}

/** Turns the `&#x…;` references that `encodeIn` writes back into characters. */
export function resolveReferences(text: string, codePage: CodePage): string {
  return text.replace(REFERENCE, (reference, hex: string) => {
    const code = parseInt(hex, 16);
    return hex.startsWith("0") || code > 0x10ffff || has(codePage, String.fromCodePoint(code))
      ? reference
      : String.fromCodePoint(code);
  });
}

function has(codePage: CodePage, character: string): boolean {
  return character !== "\ufffd" && decodeIn(iconv.encode(character, codePage), codePage) === character;
}

/**
 * Other text can decode as CP949 too: Chinese gives many Hanja, and accented Latin gives rare syllables. So
 * both must be few.
 */
function isKorean(text: string): boolean {
  const syllables = text.match(/[가-힣]/g) ?? [];
  const sample = iconv.encode(syllables.slice(0, 200).join(""), "cp949");
  const rare = sample.filter((byte) => byte < 0xa1).length;
  const hanja = text.match(/\p{Script=Han}/gu)?.length ?? 0;
  return (
    syllables.length > 0 &&
    !text.includes("\ufffd") &&
    rare * 5 <= sample.length / 2 &&
    hanja * 10 <= syllables.length
  );
}

function isMostlyAscii(text: string): boolean {
  return (text.match(/[^\0-\x7f]/g)?.length ?? 0) * 2 <= (text.match(/[a-z]/gi)?.length ?? 0);
}
