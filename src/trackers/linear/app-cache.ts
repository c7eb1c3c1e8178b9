import { t } from "@vscode/l10n";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import type { Account } from "../../core/listing";
import { databaseIn, versionOf } from "./cache/location";
import type { CacheReader, ReadResult } from "./cache/reader";
import type { CacheLayer } from "./layers";

export interface AppCache {
  /** The `IndexedDB` folder. */
  folder: string;
  reader: CacheReader;
}

/**
 * Which cached account to read: the API key's `owner` if known, or else the user's `choice`, which is a
 * workspace's URL key or an email.
 */
export interface Wanted {
  choice: string | undefined;
  owner: Account | undefined;
}

/** The cache is readable but no longer has the account, so what we read from it earlier must be discarded. */
interface SignedOut {
  reason: string;
  isSignedOut: true;
}

export function cacheFailure(reason: string): Failure {
  return new Failure("setup", t`Linear's cache was not used: ${reason}`);
}

export function isChosen({ urlKey, email }: Account, choice: string): boolean {
  return [urlKey, email, `${urlKey}/${email}`].some((name) => name.toLowerCase() === choice.toLowerCase());
}

/** Returns `known` itself if the app has written nothing since. */
export async function readCacheLayer(
  { folder, reader }: AppCache,
  wanted: Wanted,
  known: CacheLayer | undefined,
): Promise<ReadResult<CacheLayer> | SignedOut> {
  const version = versionIn(folder);
  if (known?.version === version && "value" in accountAmong([known.account], wanted)) return { value: known };

  const accounts = await reader.accounts(folder);
  if ("reason" in accounts) return accounts;
  const account = accountAmong(accounts.value, wanted);
  if ("reason" in account) return { ...account, isSignedOut: true };
  const reading = await reader.layer(folder, account.value);
  if ("reason" in reading) return reading;
  const { layer, skipped } = reading.value;
  const warnings =
    skipped > 0
      ? [t`${skipped} records of Linear's cache were left out, because their fields are not as expected.`]
      : [];
  return { value: { ...layer, account: account.value, version, warnings } };
}

function accountAmong(accounts: Account[], { choice, owner }: Wanted): ReadResult<Account> {
  const fitting = accounts.filter((account) =>
    owner
      ? account.workspaceId === owner.workspaceId && account.userId === owner.userId
      : !choice || isChosen(account, choice),
  );
  const names = (among: Account[]) => unique(among.map(({ urlKey, email }) => `${urlKey}/${email}`));
  const [first] = fitting;
  if (first && names(fitting).length === 1) return { value: first };
  if (first) {
    return {
      reason: t`it holds several workspaces or accounts. Choose one of ${names(fitting).join(", ")}.`,
    };
  }
  if (accounts.length === 0) return { reason: t`the app has not loaded any workspace.` };
  return {
    reason: t`the app is not signed in to ${owner ? t`${owner.urlKey} as ${owner.email}` : (choice ?? "")}. It has ${names(accounts).join(", ")}.`,
  };
}

/** Empty if the files cannot be listed. The read that follows then says why. */
function versionIn(folder: string): string {
  try {
    return versionOf(databaseIn(folder));
  } catch {
    return "";
  }
}
