import { unique } from "../../core/collections";
import { isCode } from "../../core/file-roles";
import { extensionOf, withoutExtension } from "../../core/paths";

const MAX_MATCHING_FILES = 5;
const MAX_PATH_LENGTH = 300;

const LETTER = String.raw`[\p{L}\p{M}\p{N}_@$+~-]`;
/** A router's `[id]`, `[[...slug]]`, `(main)` or `{id}`. What stands beside it tells it from a bracket in prose. */
const BRACKETED = String.raw`(?:\[{1,2}[\w.=-]{1,40}\]{1,2}|\([\w.$-]{1,40}\)|\{[\w.$-]{1,40}\})`;
const ROUTE_PART = String.raw`(?<=/)${BRACKETED}|${BRACKETED}(?=/|\.[\w$(\[]+\.?[a-z]{0,6}(?![\w(]))`;
const PATH = new RegExp(String.raw`(?:${LETTER}|[./]|${ROUTE_PART}){1,${MAX_PATH_LENGTH}}`, "gu");
/** A path with spaces is known by its quotes, or by a slash before the first of them. */
const SPACED_PATH =
  /(?<=[`"])[^\s`"]{1,200} [^\n`"]{1,200}\.\w{1,10}(?=[`"])|(?<!\S)[\w.-]{1,60}\/[\w/-]{1,200}(?: [\w/-]{1,200}){1,3}\.\w{1,10}/g;
/** A script in a build's output, where a stack trace from production points. */
const COMPILED = /(^|\/)(dist|build|out|lib|[._]next)\/.*\.[cm]?js$/;
const SOURCE_EXTENSIONS = [".ts", ".tsx", ".jsx"];
/** A bundler adds it, as in `page-3f2a1b9c0d4e5f67.js`. */
const CONTENT_HASH = /-[\da-f]{8,}(?=\.js$)/;
const EMPHASIS = /^_+(.*\.[a-z]+)_+$/;
const BUILD_FILE = /^[A-Z][a-z]+file$/;
/** Korean and Japanese put no space between a path and the words around it. */
const [TEXT_BEFORE, TEXT_AFTER] = [/^\P{ASCII}+(?=\w)/u, /(?<=\.[a-z]{1,10})\P{ASCII}[^./]*$/u];

/** What may be a path or a dotted module in a text, with forward slashes. */
export function pathsIn(text: string): string[] {
  const plain = withoutEscapes(text).replaceAll("\\", "/");
  const tokens = [...(plain.match(SPACED_PATH) ?? []), ...(plain.match(PATH) ?? [])]
    .map((token) =>
      token
        .replace(/^[./]+\/|[./-]+$/g, "")
        .replace(EMPHASIS, "$1")
        .replace(TEXT_AFTER, ""),
    )
    .filter((token) => /[^./][./][^./]/.test(token) || BUILD_FILE.test(token));
  return unique(tokens.flatMap((token) => [token, token.replace(TEXT_BEFORE, "")]));
}

/** Trackers put a backslash before `_` and brackets, and links have `%5B` for `[`. */
function withoutEscapes(text: string): string {
  return text
    .replace(/\S+/g, (word) => (word.includes("/") ? word.replace(/\\(?=[_[\]()$+~])/g, "") : word))
    .replace(/(%[\da-f]{2})+/gi, decoded);
}

function decoded(codes: string): string {
  try {
    return decodeURIComponent(codes).normalize();
  } catch {
    return codes;
  }
}

/** For each path, URL or dotted module, the files that it may mean: none if it fits too many. */
export function filesMentioned(mentions: string[], files: readonly string[]): string[][] {
  if (mentions.length === 0) return [];
  const filesByStem = new Map(
    mentions
      .flatMap((mention) => mention.replace(CONTENT_HASH, "").split(/[./]/))
      .map((stem) => [stem, [] as string[]]),
  );
  for (const path of files) filesByStem.get(firstPartOf(path))?.push(path);
  const filesMatching = (spelling: string) => {
    const candidates = filesByStem.get(firstPartOf(spelling)) ?? [];
    // A whole path means that file, though longer ones end like it. A bare `index.ts` could be any.
    if (candidates.includes(spelling) && (spelling.includes("/") || !isCode(spelling))) return [spelling];
    return candidates.filter(
      (path) => endsWith(path, spelling) || (isCode(path) && endsWith(path, spelling + extensionOf(path))),
    );
  };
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
  const segments = mention.replace(CONTENT_HASH, "").split("/");
  if (segments.length > 1) {
    const endings = segments.slice(0, -1).map((_, index) => segments.slice(index).join("/"));
    const isCompiled = COMPILED.test(mention) && !segments.includes("node_modules");
    return isCompiled ? endings.flatMap(withSources) : endings;
  }
  const parts = mention.split(".");
  return [mention, ...parts.slice(1).map((_, index) => parts.slice(0, parts.length - index).join("/"))];
}

/** A compiled script's path, and those of the files that it may come from. */
function withSources(script: string): string[] {
  return [script, ...SOURCE_EXTENSIONS.map((extension) => withoutExtension(script) + extension)];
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
