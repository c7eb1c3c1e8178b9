import { t } from "@vscode/l10n";
import { existsSync, readdirSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { basename, dirname, join } from "node:path";
import { UnknownFormat, UnreadableCache } from "./errors";

const ORIGIN = "https_linear.app_0";
const LEVELDB = `${ORIGIN}.indexeddb.leveldb`;

/**
 * The `IndexedDB` folder to read: the one that the user names, else the desktop app's if it exists. Browser
 * profiles are never searched, since they hold other sites' data too.
 */
export function cacheFolder(
  named: string | undefined,
  platform = process.platform,
  environment = process.env,
): string | undefined {
  if (named === "off") return undefined;
  if (named) return named.replace(/^~(?=$|[\\/])/, homedir());
  const roots: Record<string, string | undefined> = {
    darwin: join(environment.HOME ?? homedir(), "Library", "Application Support"),
    win32: environment.APPDATA,
  };
  const root = roots[platform];
  const folder = root && join(root, "Linear", "IndexedDB");
  return folder && existsSync(folder) ? folder : undefined;
}

/** Linear's own database in that folder. Naming the database itself works too. */
export function databaseIn(folder: string): string {
  if (!existsSync(folder)) throw new UnreadableCache(t`there is no folder ${folder}.`);
  const database = basename(folder) === LEVELDB ? folder : join(folder, LEVELDB);
  // Once an origin has moved to SQLite, any LevelDB that is left beside it is stale.
  if (existsSync(join(dirname(database), ORIGIN))) {
    throw new UnknownFormat(t`it is in Chromium's SQLite format, which this version cannot read.`);
  }
  if (!existsSync(database)) throw new UnreadableCache(t`${folder} holds no data of Linear's.`);
  return database;
}

/** Differs whenever the database has been written to. */
export function versionOf(database: string): string {
  const files = readdirSync(database).filter((name) => /^(MANIFEST-\d+|\d+\.(log|ldb))$/.test(name));
  const statusOf = (name: string) => statSync(join(database, name), { throwIfNoEntry: false });
  return [
    database,
    ...files.map((name) => `${name} ${statusOf(name)?.size ?? 0} ${statusOf(name)?.mtimeMs ?? 0}`),
  ].join();
}
