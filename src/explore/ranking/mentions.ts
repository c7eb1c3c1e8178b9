import { unique } from "../../core/collections";
import { isCode } from "../../core/file-roles";
import { extensionOf } from "../../core/paths";

const MAX_MATCHING_FILES = 5;

/** For each path, URL or dotted module, the files that it may mean: none if it fits too many. */
export function filesMentioned(mentions: string[], files: readonly string[]): string[][] {
  if (mentions.length === 0) return [];
  const filesByStem = new Map(
    mentions.flatMap((mention) => mention.split(/[./]/)).map((stem) => [stem, [] as string[]]),
  );
  for (const path of files) filesByStem.get(firstPartOf(path))?.push(path);
  const filesMatching = (spelling: string) =>
    (filesByStem.get(firstPartOf(spelling)) ?? []).filter(
      (path) => endsWith(path, spelling) || (isCode(path) && endsWith(path, spelling + extensionOf(path))),
    );
  const meanings = new Map(
    unique(mentions).map((mention) => {
      const meant =
        spellingsOf(mention)
          .map(filesMatching)
          .find((paths) => paths.length > 0) ?? [];
      return [mention, meant.length > MAX_MATCHING_FILES ? [] : meant];
    }),
  );
  return mentions.map((mention) => meanings.get(mention) ?? []);
}

/** Longest first: a path loses folders from its front, a dotted name loses members from its end. */
function spellingsOf(mention: string): string[] {
  const segments = mention.split("/");
  if (segments.length > 1) return segments.slice(0, -1).map((_, index) => segments.slice(index).join("/"));
  const parts = mention.split(".");
  return [mention, ...parts.slice(1).map((_, index) => parts.slice(0, parts.length - index).join("/"))];
}

/** A file's name up to its first dot. */
function firstPartOf(path: string): string {
  const start = path.lastIndexOf("/") + 1;
  const dot = path.indexOf(".", start);
  return path.slice(start, dot < 0 ? undefined : dot);
}

function endsWith(path: string, ending: string): boolean {
  return path.endsWith(ending) && (path.length === ending.length || path.at(-ending.length - 1) === "/");
}
