import { t } from "@vscode/l10n";
import { createHash } from "node:crypto";
import { link, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { dirname, join } from "node:path";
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
  const text = await readText(path, kind);
  return text === undefined ? undefined : parseJson(text, schema, path, kind);
}

/** In any encoding that people save in. Undefined if there is no such file. */
export async function readText(path: string, kind: FailureKind): Promise<string | undefined> {
  const bytes = await readFile(path).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return undefined;
    throw new Failure(kind, t`Could not read ${path}: ${messageOf(error)}`);
  });
  return bytes && decodeLoosely(bytes);
}

/** For a file that we wrote ourselves, and that nobody is expected to mend. */
export function readRecord<Value>(path: string, schema: z.ZodType<Value>): Promise<Value | undefined> {
  return readJson(path, schema, "failed").catch((error: unknown) => {
    const advice = t`The file is damaged, or from a later release. Move it away to go on without what it records.`;
    throw new Failure("failed", `${messageOf(error)}\n${advice}`);
  });
}

/** Reads every JSON record in a folder. */
export async function readRecords<Value>(folder: string, schema: z.ZodType<Value>): Promise<Value[]> {
  const values: Value[] = [];
  for (const name of await namesIn(folder)) {
    const value = name.endsWith(".json") ? await readRecord(join(folder, name), schema) : undefined;
    if (value !== undefined) values.push(value);
  }
  return values;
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
    throw new Failure("failed", t`Could not write ${path}: ${messageOf(error)}`);
  }
}

/** Rejects with EEXIST if the file is there. It appears whole or not at all, where the file system has hard links. */
export async function writeNew(path: string, text: string): Promise<void> {
  // The temporary name is deterministic, so that a retry removes the file that a killed process left.
  const staged = join(dirname(path), `.${keyHash(path, text)}.new`);
  await rm(staged, { force: true });
  await writeFile(staged, text, { flag: "wx" });
  await link(staged, path)
    .catch(() => writeFile(path, text, { flag: "wx" }))
    .finally(() => rm(staged, { force: true }));
}

/** The names in a folder, which need not exist. */
export async function namesIn(folder: string): Promise<string[]> {
  return readdir(folder).catch((error: unknown) => {
    if (hasCode(error, "ENOENT")) return [];
    throw error;
  });
}

/** Hashes any strings into a name that is safe on every file system. */
export function keyHash(...key: string[]): string {
  return createHash("sha256").update(JSON.stringify(key)).digest("hex").slice(0, 32);
}
