import { extensionOf, isCode } from "../core/paths";

const MAX_SHARING = 5;

/**
 * The files that a ticket names by path, URL, stack frame or dotted module, each with a share
 * of 1: a name that fits three files gives a third to each.
 */
export function mentionedFiles(mentions: string[], files: readonly string[]): Map<string, number> {
  const bySuffix = indexSuffixes(
    files,
    new Set(mentions.flatMap((mention) => [...mention.split("/"), ...mention.split(/[./]/)])),
  );
  const shares = new Map<string, number>();
  for (const mention of mentions) {
    const meant =
      spellingsOf(mention)
        .map((spelling) => bySuffix.get(spelling))
        .find(Boolean) ?? [];
    if (meant.length > MAX_SHARING) continue;
    for (const path of meant) shares.set(path, Math.max(shares.get(path) ?? 0, 1 / meant.length));
  }
  return shares;
}

/** Longest first: a path loses folders from its front, a dotted name loses members from its end. */
function spellingsOf(mention: string): string[] {
  const segments = mention.split("/");
  if (segments.length > 1) return segments.slice(0, -1).map((_, index) => segments.slice(index).join("/"));
  const parts = mention.split(".");
  return [mention, ...parts.slice(1).map((_, index) => parts.slice(0, parts.length - index).join("/"))];
}

/** Each ending of each path, with and without its extension, for files whose name the ticket has. */
function indexSuffixes(files: readonly string[], names: Set<string>): Map<string, string[]> {
  const index = new Map<string, string[]>();
  for (const path of files) {
    for (const spelling of isCode(path) ? [path, path.slice(0, -extensionOf(path).length)] : [path]) {
      const segments = spelling.split("/");
      if (!names.has(segments.at(-1) ?? "")) continue;
      for (let start = 0; start < segments.length; start++) {
        const suffix = segments.slice(start).join("/");
        const paths = index.get(suffix) ?? [];
        paths.push(path);
        index.set(suffix, paths);
      }
    }
  }
  return index;
}
