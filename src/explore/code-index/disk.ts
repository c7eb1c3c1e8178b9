import { lstatSync, readFileSync, realpathSync } from "node:fs";
import { join } from "node:path";
import { decodeLoosely } from "../../core/encoding";
import { folderOf } from "../../core/paths";
import { MAX_FILE_BYTES } from "../limits";
import { UNSETTLED } from "./corpus";
import { searchable } from "./file-kinds";

/** The stamp of what is not read: a link, a folder, a file over the limit, or nothing at all. */
export const UNREAD = "-";

/** A second write within one tick of the file system's clock leaves no trace. Some tick only every two seconds. */
const [FINE_TICK_MS, COARSE_TICK_MS] = [20, 2000];

/**
 * The index's view of a folder, for one search. It waits for nothing, since going through promises
 * costs several times what the calls themselves do. Like `Repository`, it follows no link.
 */
export class Disk {
  private readonly isRealFolder = new Map<string, boolean>();

  /** `root` is a real path. */
  constructor(private readonly root: string) {}

  /** Changes whenever the file does. */
  stampOf(path: string): string {
    try {
      const status = lstatSync(`${this.root}/${path}`);
      const { mtimeMs, size, ino } = status;
      if (!status.isFile() || size > MAX_FILE_BYTES) return UNREAD;
      const tick = mtimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
      return Math.abs(Date.now() - mtimeMs) < tick ? UNSETTLED : `${mtimeMs} ${size} ${ino}`;
    } catch {
      return UNREAD;
    }
  }

  /** Undefined for a file that is linked, binary, over the limit or gone. */
  read(path: string): string | undefined {
    try {
      if (!this.isInRealFolder(path) || this.stampOf(path) === UNREAD) return undefined;
      const text = decodeLoosely(readFileSync(`${this.root}/${path}`));
      return text.includes("\0") ? undefined : searchable(path, text);
    } catch {
      return undefined;
    }
  }

  private isInRealFolder(path: string): boolean {
    const folder = folderOf(path);
    let isReal = this.isRealFolder.get(folder);
    if (isReal === undefined) {
      const absolute = join(this.root, folder);
      isReal = realpathSync.native(absolute).normalize() === absolute.normalize();
      this.isRealFolder.set(folder, isReal);
    }
    return isReal;
  }
}
