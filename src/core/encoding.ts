export type Encoding = "utf-8" | "utf-8-bom" | "utf-16le" | "utf-16be";

const BYTE_ORDER_MARKS: [Encoding, number[]][] = [
  ["utf-8-bom", [0xef, 0xbb, 0xbf]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

export function encodingOf(bytes: Uint8Array): Encoding {
  return (
    BYTE_ORDER_MARKS.find(([, mark]) => mark.every((byte, index) => bytes[index] === byte))?.[0] ?? "utf-8"
  );
}

/** For text that is only read: a byte that makes no sense becomes U+FFFD. */
export function decodeLoosely(bytes: Uint8Array): string {
  return new TextDecoder(encodingOf(bytes).replace("-bom", "")).decode(bytes);
}

/** For text that will be written back. Undefined unless writing it would give the same bytes. */
export function decodeExactly(bytes: Uint8Array): string | undefined {
  const text = decodeLoosely(bytes);
  const again = encode(text, encodingOf(bytes));
  const isSame = again.length === bytes.length && again.every((byte, index) => byte === bytes[index]);
  return isSame && !text.includes("\0") ? text : undefined;
}

export function encode(text: string, encoding: Encoding): Uint8Array {
  const marked = encoding === "utf-8" ? text : `\ufeff${text}`;
  if (encoding.startsWith("utf-8")) return new TextEncoder().encode(marked);
  const view = new DataView(new ArrayBuffer(marked.length * 2));
  for (let index = 0; index < marked.length; index++) {
    view.setUint16(index * 2, marked.charCodeAt(index), encoding === "utf-16le");
  }
  return new Uint8Array(view.buffer);
}
