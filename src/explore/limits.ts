export const MAX_FILES = 500_000;
/** A larger file is listed, but neither indexed nor read. */
export const MAX_FILE_BYTES = 2 ** 20;
/** More paths than this may not fit on a command line in Windows. */
export const MAX_PATH_ARGUMENTS = 100;
