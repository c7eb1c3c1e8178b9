import { buf as crc32c } from "crc-32/crc32c";

export function checksumOf(bytes: Uint8Array): number {
  return masked(crc32c(bytes));
}

export function somePrefixHasChecksum(bytes: Uint8Array, checksum: number): boolean {
  let crc = 0;
  return bytes.some((byte) => masked((crc = crc32c([byte], crc))) === checksum);
}

/** LevelDB stores a CRC-32C rotated and offset, so that a checksum of checksums is still a good one. */
function masked(crc: number): number {
  return (((crc >>> 15) | (crc << 17)) + 0xa282ead8) >>> 0;
}
