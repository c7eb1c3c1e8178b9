import { identifiersIn, type Naming } from "../../core/identifier";
import type { Repository } from "../repository";
import { commentsIn } from "./comments";
import { syntaxOf } from "./syntax";

export interface Todo {
  path: string;
  /** The first and last of its lines, from 1. */
  line: number;
  endLine: number;
  /** Where the marker starts in its line, from 0. */
  column: number;
  /** As it was written. */
  marker: string;
  /** What stands in brackets after the marker, such as an owner or a ticket. */
  tag?: string;
  text: string;
  ticket?: string;
}

/** One line of a comment. */
interface CommentLine {
  line: number;
  column: number;
  text: string;
  /** Whether it carries on the comment of the line before. */
  continues: boolean;
}

const DECORATION = /^[\s*/#!;>-]*/;

const MAX_LINES = 12;
/** A tag, a linter's directive, or code that was commented out. */
const NOT_PROSE =
  /^(@|eslint|prettier|pylint|noqa|NOTE\b|[\w.[\]]+ [+-]?= |[\w.]+\(.*\);?$|(if|for|def|while) .*:$)|[{};]$/;
/** Names of standards, such as UTF-8, which look like ticket identifiers. */
const STANDARD_NAME = /^(UTF|UCS|SHA|MD|AES|RSA|ISO|RFC|CVE|PEP|ES|ECMA|IEEE|CRC|HTTP|BASE|LATIN|WINDOWS|X)-/;
const LEADING: Record<Naming, RegExp> = {
  key: /^:?\s*[([]?([A-Z][A-Z0-9]*-\d+(?![\w.-]*\w)|https:\/\/(linear\.app|[\w-]+\.atlassian\.net)\/\S+)/,
  number: /^:?\s*[([]?(#\d+\b|https:\/\/\S+\/issues\/\d+)/,
};

export function todosIn(
  path: string,
  text: string,
  markers: readonly string[],
  naming: Naming = "key",
): Todo[] {
  const syntax = syntaxOf(path, text);
  const names = markers
    .filter(Boolean)
    .map((marker) =>
      marker.replace(
        /[^\p{L}\p{N}]/gu,
        (character) => `\\u{${(character.codePointAt(0) ?? 0).toString(16)}}`,
      ),
    );
  // `TODO_LIST`, `todo.js`, `todo-app`, `/todo/` and a quoted "TODO" all name something else.
  const pattern = new RegExp(
    String.raw`(?<![\p{L}\p{N}_./\-\x60'"$])(${names.join("|")})(?![\p{L}\p{N}_\x60'"]|\.[\p{L}\p{N}])(?: ?[([]([^)\]]{0,200})[)\]])?`,
    "giu",
  );
  if (!syntax || names.length === 0 || !new RegExp(names.join("|"), "iu").test(text)) return [];

  const todos: Todo[] = [];
  let open: Todo | undefined;
  for (const commentLine of commentLinesIn(text, commentsIn(text, syntax))) {
    const todo = todoIn(commentLine, pattern, path, naming);
    const words = commentLine.text.replace(DECORATION, "").trim();
    if (todo) todos.push((open = todo));
    else if (
      open &&
      commentLine.continues &&
      words &&
      !NOT_PROSE.test(words) &&
      commentLine.line - open.line < MAX_LINES
    ) {
      Object.assign(open, { endLine: commentLine.line, text: `${open.text} ${words}`.trim() });
    } else open = undefined;
  }
  return todos;
}

/** With `word`, only files that hold it are read. */
export async function findTodos(
  repository: Repository,
  markers: readonly string[],
  naming: Naming = "key",
  word?: string,
): Promise<Todo[]> {
  const candidates = await repository.candidatesFor(word ? [word] : [...markers]);
  const todos: Todo[] = [];
  for await (const { path, text } of repository.readEach(candidates)) {
    for (const todo of todosIn(path, text, markers, naming)) todos.push(todo);
  }
  return todos;
}

/** The text to insert, and the column at which, to tie a TODO to a ticket. An owner in its brackets stays. */
export function stampFor(
  { column, marker, tag }: Todo,
  lineText: string,
  identifier: string,
): { column: number; text: string } {
  const afterMarker = column + marker.length;
  if (tag === undefined) return { column: afterMarker, text: `(${identifier})` };
  return {
    column: afterMarker + lineText.slice(afterMarker).search(/[([]/) + 1,
    text: tag.trim() ? `${identifier}, ` : identifier,
  };
}

/** In the middle of a sentence, "a hack" or "the todo list" is just a word, unless it is set off like a marker. */
function todoIn(
  { line, column, text }: CommentLine,
  pattern: RegExp,
  path: string,
  naming: Naming,
): Todo | undefined {
  for (const { 0: whole, 1: marker = "", 2: tag, index } of text.matchAll(pattern)) {
    const rest = text.slice(index + whole.length);
    const isLeading = text.slice(0, index).replace(DECORATION, "").replace("@", "") === "";
    const isCapitals = marker === marker.toUpperCase();
    if (!isCapitals && (/^[/-]\S/.test(rest) || (!isLeading && !rest.startsWith(":")))) continue;
    const ticket = ticketIn(tag, rest, naming);
    const words = rest
      .replace(/^(\/[A-Z]+)?[\s:–—-]*/, "")
      .trimEnd()
      .replace(/(?<!\*)\*+$/, "")
      .trimEnd();
    return {
      path,
      line,
      endLine: line,
      column: column + index,
      marker,
      text: words,
      ...(tag !== undefined && { tag }),
      ...(ticket && { ticket }),
    };
  }
  return undefined;
}

/** In brackets an identifier may be in any case. Leading the text, it must be in capitals or a link. */
function ticketIn(tag: string | undefined, rest: string, naming: Naming): string | undefined {
  // A bare number in brackets is as likely a year.
  return [naming === "key" || /#|https:/.test(tag ?? "") ? tag : undefined, LEADING[naming].exec(rest)?.[1]]
    .flatMap((text) => identifiersIn(text ?? "", naming))
    .find((identifier) => !STANDARD_NAME.test(identifier));
}

function* commentLinesIn(text: string, comments: ReturnType<typeof commentsIn>): Generator<CommentLine> {
  let [line, lineStart] = [1, 0];
  let previous = { line: -1, column: -1 };
  const advanceTo = (offset: number) => {
    for (let end; (end = text.indexOf("\n", lineStart)) >= 0 && end < offset; line++) lineStart = end + 1;
  };
  for (const { start, end, isBlock } of comments) {
    advanceTo(start);
    const column = start - lineStart;
    // A comment after code belongs to that code, and one at another indent to something else.
    const standsAlone = !/[\p{L}\p{N})\]}]/u.test(text.slice(lineStart, start));
    const continues = !isBlock && standsAlone && previous.line === line - 1 && previous.column === column;
    previous = { line: isBlock ? -1 : line, column };
    for (const [index, part] of text.slice(start, end).split("\n").entries()) {
      yield {
        line: line + index,
        column: index === 0 ? column : 0,
        text: part,
        continues: continues || index > 0,
      };
    }
  }
}
