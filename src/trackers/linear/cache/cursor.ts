import { damaged } from "./errors";

/** Reads bytes in order, and never past their end. */
export class Cursor {
  constructor(
    readonly bytes: Buffer,
    public offset = 0,
  ) {}

  get isDone(): boolean {
    return this.offset >= this.bytes.length;
  }

  byte(): number {
    const byte = this.bytes[this.offset++];
    if (byte === undefined) throw damaged("a record ends too early");
    return byte;
  }

  varint(): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 70; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return value;
    }
    throw damaged("a number is too long");
  }

  /** A little-endian integer. */
  fixed(length: number): number {
    let value = 0;
    for (let index = 0; index < length; index++) value += this.byte() * 256 ** index;
    return value;
  }

  take(length: number): Buffer {
    if (length > this.bytes.length - this.offset) throw damaged("a record ends too early");
    return this.bytes.subarray(this.offset, (this.offset += length));
  }

  lengthPrefixed(): Buffer {
    return this.take(this.varint());
  }

  rest(): Buffer {
    return this.take(this.bytes.length - this.offset);
  }
}
