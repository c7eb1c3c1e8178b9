import { t } from "@vscode/l10n";
import iconv from "iconv-lite";
import { codePageOf, decodeIn, encodeIn, resolveReferences, type CodePage } from "./code-pages";

export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be" | CodePage;

/** Continues a sentence that names the file. */
export const UNKNOWN_ENCODING = t`is not UTF-8, UTF-16, CP949 or Windows-1252 text. Save it again as UTF-8.`;

const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf-8-bom", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** For text that is only read: a byte that makes no sense becomes U+FFFD. */
export function decodeLoosely(bytes: Uint8Array): string {
  return decode(bytes).text;
}

/** For text that will be written back. Undefined unless writing it would give the same bytes. */
export function decodeExactly(bytes: Uint8Array): string | undefined {
  const { text: raw, encoding } = decode(bytes);
  const text = isCodePage(encoding) ? resolveReferences(raw, encoding) : raw;
  const again = encode(text, encoding);
  const isSame = again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
  return isSame && !text.includes("\0") ? text : undefined;
}

/** Whether text that was decoded as UTF-8, keeping any byte order mark, is what `decodeExactly` would give. */
export function isPlainUtf8(text: string): boolean {
  return !text.startsWith("\ufeff") && !text.includes("\ufffd") && !text.includes("\0");
}

/** Encodes text in the same encoding as `earlier`, or as UTF-8 if it would not decode back the same. */
export function encodeLike(text: string, earlier: Uint8Array): Uint8Array {
  const { encoding } = decode(earlier);
  const bytes = encode(text, encoding);
  return isCodePage(encoding) && decodeExactly(bytes) !== text ? encode(text, "utf-8") : bytes;
}

/** The byte sequences to search for to find a word in any case, Unicode normal form or code page. */
export function bytesOfWord(word: string): Uint8Array[] {
  if (!/[^\0-\x7f]/.test(word)) return [encode(word, "utf-8")];
  return [word.normalize(), word.normalize().toLowerCase(), word.normalize().toUpperCase()].flatMap(
    (form) => [
      encode(form.normalize("NFD"), "utf-8"),
      ...(["utf-8", "cp949", "windows-1252"] as const).map((encoding) => encode(form, encoding)),
    ],
  );
}

function decode(bytes: Uint8Array): { text: string; encoding: Encoding } {
  const [marked] =
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte)) ?? [];
  const text = new TextDecoder(marked?.replace("-bom", "")).decode(bytes);
  const codePage =
    !marked && text.includes("\ufffd") && !text.includes("\0") && !isUtf8(bytes)
      ? codePageOf(bytes)
      : undefined;
  return codePage
    ? { text: decodeIn(bytes, codePage), encoding: codePage }
    : { text, encoding: marked ?? "utf-8" };
}

function encode(text: string, encoding: Encoding): Uint8Array {
  if (isCodePage(encoding)) return encodeIn(text, encoding);
  return iconv.encode(text, encoding.replace("-bom", ""), { addBOM: encoding !== "utf-8" });
}

/** Decodes strictly, since a valid UTF-8 file may itself contain U+FFFD. */
function isUtf8(bytes: Uint8Array): boolean {
  try {
    new TextDecoder("utf-8", { fatal: true }).decode(bytes);
    return true;
  } catch {
    return false;
  }
}

function isCodePage(encoding: Encoding): encoding is CodePage {
  return !encoding.startsWith("utf");
}
