import { mkdir, rm } from "node:fs/promises";
import { setTimeout as sleep } from "node:timers/promises";
import { hasCode } from "../core/failure";

type Database = import("classic-level").ClassicLevel;

const LOCK_RETRIES = 5;

/**
 * A LevelDB cache of data that can be rebuilt. It is opened only for each operation, so that windows and
 * terminals can share it. When it is locked, damaged or has no binary for this machine, reads find nothing
 * and writes are dropped, and the caller runs from memory.
 */
export class RebuildableStore {
  constructor(private readonly folder: string) {}

  /** The values whose keys start with `prefix`, in the keys' order. */
  async read(prefix: string): Promise<string[]> {
    return (await this.use((database) => database.values(rangeOf(prefix)).all())) ?? [];
  }

  /** Replaces all under `prefix`, atomically. Resolves to whether it was stored. */
  async replace(prefix: string, values: string[]): Promise<boolean> {
    const isStored = await this.use(async (database) => {
      const old = await database.keys(rangeOf(prefix)).all();
      await database.batch([
        ...old.map((key) => ({ type: "del" as const, key })),
        ...values.map((value, index) => ({
          type: "put" as const,
          key: `${prefix}/${String(index).padStart(6, "0")}`,
          value,
        })),
      ]);
      // Opening would otherwise replay the whole write from the log, each time.
      await database.compactRange(prefix, `${prefix}0`);
      return true;
    });
    return isStored ?? false;
  }

  /** Removes the files themselves, since a deleted key lingers in them. */
  async erase(): Promise<void> {
    await rm(this.folder, { recursive: true, force: true, maxRetries: 10 });
  }

  private async use<Result>(work: (database: Database) => Promise<Result>): Promise<Result | undefined> {
    for (let attempt = 0; attempt <= LOCK_RETRIES; attempt++) {
      try {
        const { ClassicLevel } = await import("./level");
        await mkdir(this.folder, { recursive: true, mode: 0o700 });
        const database = new ClassicLevel(this.folder);
        await database.open();
        return await work(database).finally(() => database.close());
      } catch (error) {
        const cause = error instanceof Error ? (error.cause ?? error) : error;
        if (hasCode(cause, "LEVEL_LOCKED")) await sleep(40);
        else if (hasCode(cause, "LEVEL_CORRUPTION", "LEVEL_IO_ERROR") && attempt === 0) {
          await this.erase().catch(() => undefined);
        } else break;
      }
    }
    return undefined;
  }
}

function rangeOf(prefix: string): { gte: string; lt: string } {
  return { gte: `${prefix}/`, lt: `${prefix}0` };
}
