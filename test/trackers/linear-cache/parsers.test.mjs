import fc from "fast-check";
import { serialize } from "node:v8";
import { compress } from "snappyjs";
import { describe, expect, it } from "vitest";
import { Cursor } from "../../../src/trackers/linear/cache/cursor";
import { UnknownFormat, UnreadableCache } from "../../../src/trackers/linear/cache/errors";
import { compareKeys, groupOf, SCOPE_METADATA } from "../../../src/trackers/linear/cache/indexeddb/keys";
import { undoStepsIn } from "../../../src/trackers/linear/cache/indexeddb/rollback";
import { decode, unwrap } from "../../../src/trackers/linear/cache/indexeddb/values";
import { checksumOf } from "../../../src/trackers/linear/cache/leveldb/checksum";
import { entriesInBatch, recordsIn } from "../../../src/trackers/linear/cache/leveldb/log";
import { parseManifest } from "../../../src/trackers/linear/cache/leveldb/manifest";
import { entriesInBlock, Table } from "../../../src/trackers/linear/cache/leveldb/table";
import { bytes, logFile, tableFile, varint } from "../../support/leveldb.mjs";

const check = (property, numRuns = 200) =>
  fc.assert(property, { seed: 20261220, numRuns: Number(process.env.PROPERTY_RUNS ?? numRuns) });
const buffers = (maxLength) => fc.uint8Array({ maxLength, size: "max" }).map((array) => Buffer.from(array));

/** The result, or undefined for a refusal. Any other error is a crash, and fails the test. */
function orRefusal(parse) {
  try {
    return parse();
  } catch (error) {
    if (error instanceof UnreadableCache) return undefined;
    throw error;
  }
}

function flipped(file, position, bit) {
  const copy = Buffer.from(file);
  copy[position % copy.length] ^= 1 << bit;
  return copy;
}

it("the checksum is LevelDB's masked CRC-32C", () => {
  // CRC-32C of "123456789" is 0xe3069283.
  expect(checksumOf(Buffer.from("123456789"))).toBe(
    (((0xe3069283 >>> 15) | (0xe3069283 << 17)) + 0xa282ead8) >>> 0,
  );
});

it("any varint reads back", () => {
  check(
    fc.property(fc.maxSafeNat(), (number) => void expect(new Cursor(varint(number)).varint()).toBe(number)),
  );
});

describe("a log", () => {
  // Sizes around the 32 KiB block are where fragments and padding occur.
  const size = fc.oneof(fc.nat(200), fc.integer({ min: 32_745, max: 32_770 }), fc.nat(80_000));
  const logs = fc
    .array(fc.tuple(size, fc.nat(255)), { minLength: 1, maxLength: 5 })
    .map((all) => all.map(([length, fill]) => Buffer.alloc(length, fill)));
  const hex = (records) => records?.map((record) => `${record.length} ${checksumOf(record)}`);

  it("reads back", () => {
    check(
      fc.property(
        logs,
        (records) => void expect(hex(recordsIn(logFile(records), "log"))).toEqual(hex(records)),
      ),
    );
  });

  it("that is cut anywhere gives the records that were finished", () => {
    check(
      fc.property(logs, fc.nat(), (records, position) => {
        const length = position % logFile(records).length;
        const finished = records.filter((_, index) => logFile(records.slice(0, index + 1)).length <= length);
        expect(hex(recordsIn(logFile(records).subarray(0, length), "log"))).toEqual(hex(finished));
      }),
    );
  });

  it("with a flipped bit, even in a length, is refused and not read as an older state", () => {
    const small = fc.array(buffers(20), { minLength: 1, maxLength: 4 });
    check(
      fc.property(small, fc.nat(), fc.nat(7), (records, position, bit) => {
        expect(orRefusal(() => recordsIn(flipped(logFile(records), position, bit), "log"))).toBeUndefined();
      }),
      1000,
    );
  });
});

describe("a table", () => {
  const entry = fc.record({
    key: fc.tuple(fc.nat(4), buffers(4)).map(([group, rest]) => bytes([group], rest)),
    value: buffers(30),
    isDeleted: fc.boolean(),
    sequence: fc.maxSafeNat(),
  });
  const tables = fc.record({
    entries: fc
      .array(entry, { minLength: 1, maxLength: 40 })
      .map((all) => all.sort((left, right) => left.key.compare(right.key))),
    perBlock: fc.integer({ min: 1, max: 7 }),
    isCompressed: fc.boolean(),
  });
  const readGroups = (file, { entries }) => {
    const table = new Table(
      {
        name: "t",
        size: file.length,
        smallestKey: entries[0].key,
        read: (offset, length) => file.subarray(offset, offset + length),
      },
      (key) => key[0],
    );
    return [0, 1, 2, 3, 4].flatMap((group) => [...table.entriesOf(group)]);
  };

  it("reads back group by group, also where a block ends with a deletion", () => {
    check(
      fc.property(tables, (table) => void expect(readGroups(tableFile(table), table)).toEqual(table.entries)),
    );
  });

  it("with a flipped bit is refused, or reads the same", () => {
    check(
      fc.property(tables, fc.nat(), fc.nat(7), (table, position, bit) => {
        expect(
          orRefusal(() => readGroups(flipped(tableFile(table), position, bit), table)) ?? table.entries,
        ).toEqual(table.entries);
      }),
      500,
    );
  });
});

it("a table that moves down a level in one edit stays live, whichever is said first", () => {
  const added = (level, number) => bytes([7, level, number, 100], [1, 97], [1, 98]);
  const edits = [bytes([2, 9], added(0, 5), added(0, 6)), bytes(added(1, 5), [6, 0, 5], [6, 0, 6])];
  expect(parseManifest(logFile(edits))).toMatchObject({ firstLog: 9, tables: [{ number: 5 }] });
});

describe("a value", () => {
  const envelope = (value, format = 16) =>
    bytes([0xff, 0x15, 0xfe], Buffer.alloc(12), [0xff, format], serialize(value).subarray(2));

  it("reads back however it is wrapped", () => {
    check(
      fc.property(
        fc.jsonValue(),
        fc.boolean(),
        fc.boolean(),
        fc.constantFrom(15, 16),
        (value, isCompressed, isInBlob, format) => {
          const inner = isCompressed
            ? bytes([0xff, 0x11, 2], compress(envelope(value, format)))
            : envelope(value, format);
          const stored = bytes([7], isInBlob ? bytes([0xff, 0x11, 1], varint(inner.length), [0]) : inner);
          expect(decode(unwrap(stored, () => inner))).toEqual(structuredClone(value));
        },
      ),
    );
  });

  it.for([
    ["a newer V8 format", bytes([1], envelope({}, 17))],
    ["an unknown wrapping", bytes([1, 0xff, 0x11, 3, 0])],
  ])("in %s is refused as unknown", ([, stored]) =>
    expect(() => decode(unwrap(stored))).toThrow(UnknownFormat),
  );

  it("in a blob of the wrong size is refused", () => {
    expect(() => unwrap(bytes([1, 0xff, 0x11, 1, 99, 0]), () => envelope({}))).toThrow("wrong size");
  });
});

it.for(
  Object.entries({
    log: (noise) => recordsIn(noise, "log"),
    batch: entriesInBatch,
    manifest: (noise) => parseManifest(logFile([noise])),
    block: (noise) => entriesInBlock(bytes(noise, [0, 0, 0, 0])),
    key: (noise) => groupOf(noise) + compareKeys(noise.toString("latin1"), "\0\x01\x01\x01"),
    value: (noise) => decode(unwrap(bytes([1], noise), () => noise)),
    "compressed value": (noise) => decode(unwrap(bytes([1, 0xff, 0x11, 2], noise))),
    "transaction log": (noise) =>
      undoStepsIn(
        (group) =>
          new Map([
            group === SCOPE_METADATA
              ? ["\0\0\0\0\x32\x01\x01", bytes([10, 0])]
              : ["\0\0\0\0\x32\x02\x01\0", noise],
          ]),
      ),
  }),
)("random bytes never crash or hang the %s parser", ([, parse]) => {
  const plausible = fc
    .array(fc.oneof(fc.nat(10), fc.constantFrom(0x0f, 0x11, 0x7f, 0x80, 0xfe, 0xff), fc.nat(255)), {
      maxLength: 60,
    })
    .map((array) => Buffer.from(array));
  check(
    fc.property(plausible, (noise) => void expect(() => orRefusal(() => parse(noise))).not.toThrow()),
    1500,
  );
});
