import { isNotebook } from "../core/file-roles";

export const MAX_FILES = 500_000;
/** A larger file is listed, but neither indexed nor read. */
export const MAX_FILE_BYTES = 2 ** 20;
/** Most of a notebook is its plots, which are dropped as it is read. */
const MAX_NOTEBOOK_BYTES = 16 * 2 ** 20;
/** More paths than this may not fit on a command line in Windows. */
export const MAX_PATH_ARGUMENTS = 100;

export function maxBytesOf(path: string): number {
  return isNotebook(path) ? MAX_NOTEBOOK_BYTES : MAX_FILE_BYTES;
}
