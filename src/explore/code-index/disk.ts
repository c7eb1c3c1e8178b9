import { isAscii } from "node:buffer";
import { lstatSync, readFileSync, type Stats } from "node:fs";
import { decodeLoosely } from "../../core/encoding";
import { folderOf } from "../../core/paths";
import { maxBytesOf } from "../limits";
import { VOLATILE_STAMP } from "./corpus";
import { searchable } from "./file-kinds";

/** The stamp of a path that is not read: a symbolic link, a folder, an oversized file or a missing one. */
export const UNREAD = "-";

/** Two writes within one tick of the file system's clock get the same mtime. Some clocks tick every 2 s. */
const [FINE_TICK_MS, COARSE_TICK_MS] = [20, 2000];

/**
 * Reads files for the index during one search. Its calls are synchronous, since promises would cost several
 * times as much as the calls themselves. Like `Repository`, it follows no symbolic link.
 */
export class Disk {
  /** For each folder checked so far, whether its path is free of symbolic links. */
  private readonly folders = new Map([["", true]]);

  constructor(private readonly root: string) {}

  /** Changes whenever the file does. */
  stampOf(path: string): string {
    const status = this.isRealFolder(folderOf(path)) ? this.statusOf(path) : undefined;
    if (!status?.isFile() || status.size > maxBytesOf(path)) return UNREAD;
    const { mtimeMs, ctimeMs, size } = status;
    const tick = mtimeMs % 1000 === 0 ? COARSE_TICK_MS : FINE_TICK_MS;
    return Math.abs(Date.now() - mtimeMs) < tick ? VOLATILE_STAMP : `${mtimeMs} ${ctimeMs} ${size}`;
  }

  /** Undefined for a file that is linked, binary, over the limit or gone. */
  read(path: string): string | undefined {
    try {
      if (this.stampOf(path) === UNREAD) return undefined;
      const bytes = readFileSync(`${this.root}/${path}`);
      // Most files are ASCII, which needs no decoder.
      const text = isAscii(bytes) ? bytes.toString("latin1") : decodeLoosely(bytes);
      return text.includes("\0") ? undefined : searchable(path, text);
    } catch {
      return undefined;
    }
  }

  private isRealFolder(folder: string): boolean {
    let isReal = this.folders.get(folder);
    if (isReal === undefined) {
      isReal = this.isRealFolder(folderOf(folder)) && this.statusOf(folder)?.isDirectory() === true;
      this.folders.set(folder, isReal);
    }
    return isReal;
  }

  private statusOf(path: string): Stats | undefined {
    try {
      return lstatSync(`${this.root}/${path}`);
    } catch {
      return undefined;
    }
  }
}
