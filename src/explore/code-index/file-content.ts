import type { Definition } from "../../core/definition";
import { isCode, isNotebook } from "../../core/file-roles";
import { folderOf, nameOf, stemOf, withoutExtension } from "../../core/paths";
import { termsIn } from "../../core/terms";
import { scanDefinitions } from "../definitions/scan";
import { chunkStarts } from "./chunks";
import type { CorpusDocument } from "./corpus";
import { roleOf, type Role } from "./file-kinds";
import type { Content } from "./segment-builder";

export interface FileNote {
  role: Role;
  lineCount: number;
  pathLength: number;
  /**
   * One `start end name` line for each definition, in source files only. A single string loads far faster
   * than many objects, and few are ever unpacked.
   */
  definitions: string;
}

/** Prefixes that set index terms for defined names and path parts apart from ordinary words. */
export const TAGS = { definedName: "=", pathTerm: "/" } as const;

/** A file with such a name is indexed under its folder's name. */
const GENERIC_STEM = /^(index|__init__|mod|base|route|\+?page|\+server)$/;

/**
 * Keywords that a ticket may use as ordinary words, as in "export is slow". They are syntax where they open a
 * statement, and count everywhere else: in names, strings and comments.
 */
const LEADING_KEYWORDS =
  /^[ \t]*(?:(?:export|import|default|package|module|include|require|public|private|protected|internal|static|final|abstract|override|async|function|class|interface|type|switch|case|return|raise|throw) (?![=:]))+/gm;

/** `text` is undefined for a file that is not read. It is then found only if the ticket names its path. */
export function contentOf(path: string, text: string | undefined): Content<FileNote> {
  const lineCount = countLines(text ?? "");
  const role = roleOf(path, text ?? "", lineCount);
  if (text === undefined) {
    return { text: "", tags: [], cuts: [], note: { role, lineCount, pathLength: 0, definitions: "" } };
  }

  // Tests hold most of a repository's definitions, and are found just as well by their words alone.
  const definitions = role === "source" ? scanDefinitions(isNotebook(path) ? `${path}.py` : path, text) : [];
  const nameTerms = termsIn(shortNameOf(path));
  // The terms of the file's own name are listed twice, so that they count double.
  const pathTerms = [...termsIn(withoutExtension(path)), ...nameTerms];
  const tags = [
    ...definitions.map(({ name }) => TAGS.definedName + name),
    ...pathTerms.map((term) => TAGS.pathTerm + term),
    // Most files repeat their name in their text. One that a framework finds by its place need not.
    ...nameTerms,
  ];
  const packed = definitions.map(({ name, start, end }) => `${start} ${end} ${name}`).join("\n");
  return {
    text: withoutKeywords(path, text),
    tags,
    cuts: chunkStarts(lineCount, definitions),
    note: { role, lineCount, pathLength: pathTerms.length, definitions: packed },
  };
}

export function withoutKeywords(path: string, text: string): string {
  return isCode(path) ? text.replace(LEADING_KEYWORDS, "") : text;
}

export function definitionsOf({ definitions }: FileNote): Definition[] {
  return Array.from(definitions.matchAll(/^(\d+) (\d+) (.*)/gm), ([, start, end, name = ""]) => ({
    name,
    start: Number(start),
    end: Number(end),
  }));
}

/** Lock files, pictures and links are never read, and so are no source whatever their role. */
export function isSource(file: CorpusDocument<FileNote> | undefined): boolean {
  return file?.note.role === "source" && file.length > 0;
}

/** What people call a file: its own name, or its folder's. */
export function shortNameOf(path: string): string {
  const stem = stemOf(path);
  return GENERIC_STEM.test(stem) ? nameOf(folderOf(path)) : stem;
}

function countLines(text: string): number {
  let count = 1;
  for (let at = text.indexOf("\n"); at >= 0 && at < text.length - 1; at = text.indexOf("\n", at + 1)) count++;
  return count;
}
