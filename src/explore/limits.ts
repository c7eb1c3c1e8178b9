export const MAX_FILES = 500_000;
/** A larger file is listed, but neither indexed nor read. */
export const MAX_FILE_BYTES = 2 ** 20;
