// Writers of LevelDB's formats, for the property tests. Real files are tested in linear-cache/chromium.test.mjs.
import { compress } from "snappyjs";
import { checksumOf } from "../../src/trackers/linear/cache/leveldb/checksum";

const BLOCK_SIZE = 32 * 1024;

export const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part)));
export const varint = (number) =>
  number < 128 ? bytes([number]) : bytes([(number % 128) + 128], varint(Math.floor(number / 128)));
const fixed = (number, length) =>
  bytes(Array.from({ length }, (_, index) => Math.floor(number / 256 ** index) % 256));

export function logFile(records) {
  let file = bytes();
  for (const record of records) {
    for (let rest = record, isFirst = true; isFirst || rest.length > 0; isFirst = false) {
      const left = BLOCK_SIZE - (file.length % BLOCK_SIZE);
      if (left < 7) file = bytes(file, Buffer.alloc(left));
      const fragment = rest.subarray(0, (left < 7 ? BLOCK_SIZE : left) - 7);
      rest = rest.subarray(fragment.length);
      const type = isFirst ? (rest.length === 0 ? 1 : 2) : rest.length === 0 ? 4 : 3;
      file = bytes(
        file,
        fixed(checksumOf(bytes([type], fragment)), 4),
        fixed(fragment.length, 2),
        [type],
        fragment,
      );
    }
  }
  return file;
}

export function tableFile({ entries, perBlock, isCompressed }) {
  let file = bytes();
  const addBlock = (members) => {
    const contents = isCompressed ? bytes(compress(block(members)), [1]) : bytes(block(members), [0]);
    const handle = bytes(varint(file.length), varint(contents.length - 1));
    file = bytes(file, contents, fixed(checksumOf(contents), 4));
    return handle;
  };
  const index = [];
  for (let start = 0; start < entries.length; start += perBlock) {
    const members = entries.slice(start, start + perBlock);
    index.push({ ...members.at(-1), value: addBlock(members) });
  }
  const handles = bytes(addBlock([]), addBlock(index));
  return bytes(file, handles, Buffer.alloc(40 - handles.length), Buffer.from("57fb808b247547db", "hex"));
}

function block(entries) {
  let previous = bytes();
  const encoded = entries.map(({ key, value, isDeleted, sequence }) => {
    const whole = bytes(key, [isDeleted ? 0 : 1], fixed(sequence, 7));
    let shared = 0;
    while (shared < whole.length && whole[shared] === previous[shared]) shared++;
    previous = whole;
    return bytes(
      varint(shared),
      varint(whole.length - shared),
      varint(value.length),
      whole.subarray(shared),
      value,
    );
  });
  return bytes(...encoded, fixed(0, 4), fixed(1, 4));
}
