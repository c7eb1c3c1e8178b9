import { uncompress } from "snappyjs";
import { damaged } from "./errors";

/** Snappy's best ratio is about 21 to 1. A header that claims more would only make us allocate it. */
const MAX_RATIO = 32;

export function unsnappy(bytes: Buffer): Buffer {
  try {
    return uncompress(bytes, bytes.length * MAX_RATIO);
  } catch {
    throw damaged("compressed data does not unpack");
  }
}
