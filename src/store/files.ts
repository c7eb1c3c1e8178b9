import { createHash } from "node:crypto";
import { mkdir, readdir, readFile } from "node:fs/promises";
import { dirname } from "node:path";
import writeFileAtomic from "write-file-atomic";
import type * as z from "zod";
import { decodeLoosely } from "../core/encoding";
import { Failure, hasCode, messageOf, type FailureKind } from "../core/failure";
import { parseJson } from "../core/json";

/** Undefined if there is no such file. */
export async function readJson<Value>(
  path: string,
  schema: z.ZodType<Value>,
  kind: FailureKind,
): Promise<Value | undefined> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return undefined;
    throw new Failure(kind, `Could not read ${path}: ${messageOf(error)}`);
  });
  return bytes && parseJson(decodeLoosely(bytes), schema, path, kind);
}

export function writeJson(path: string, value: unknown): Promise<void> {
  return writeText(path, `${JSON.stringify(value, null, 2)}\n`);
}

/** Atomic, and private to the user, since it holds their tickets. */
export async function writeText(path: string, text: string): Promise<void> {
  try {
    await mkdir(dirname(path), { recursive: true, mode: 0o700 });
    await writeFileAtomic(path, text, { mode: 0o600 });
  } catch (error) {
    throw new Failure("failed", `Could not write ${path}: ${messageOf(error)}`);
  }
}

/** The names in a folder, which need not exist. */
export async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return [];
    throw error;
  });
}

/** A name that is safe on every file system, for a key made of anything. */
export function fileNameFor(...key: string[]): string {
  return createHash("sha256").update(JSON.stringify(key)).digest("hex").slice(0, 32);
}
