import type { Naming } from "../../core/identifier";
import { namesAmong, type TicketNames } from "../../core/ticket-names";
import type { Repository } from "../repository";
import { commentsIn, type CommentRange } from "./comments";
import { isVendoredOrBuilt, isWrittenByTool, markedAsNotOwn } from "./own-code";
import { dealsWithTodos, isMarker } from "./prose";
import { syntaxOf } from "./syntax";
import { referencesIn, ticketNamedBy } from "./tickets";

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
  /** The words that could name a ticket. */
  references: string[];
  /** A guess, until `withRealTickets` has checked it. */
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

const DECORATION = /^[\s*/#!;>%-]*/;

const MAX_LINES = 12;
/** How many characters around a marker are judged. Without a bound, one long line would take quadratic time. */
const CONTEXT = 200;
/** A tag, a linter's directive, or code that was commented out. */
const NOT_PROSE =
  /^(@|eslint|prettier|pylint|noqa|NOTE\b|[\w.[\]]+ [+-]?= |[\w.]+\(.*\);?$|(if|for|def|while) .*:$)|[{};]$/;

export function todosIn(
  path: string,
  source: string,
  markers: readonly string[],
  naming: Naming = "key",
): Todo[] {
  const text = source.replace(/\r\n?/g, "\n");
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
  if (
    !syntax ||
    isVendoredOrBuilt(path) ||
    names.length === 0 ||
    !new RegExp(names.join("|"), "iu").test(text)
  ) {
    return [];
  }

  const comments = commentsIn(text, syntax);
  if (isWrittenByTool(text, comments)) return [];
  let aboutTodos: boolean | undefined;
  const isAboutTodos = () => (aboutTodos ??= dealsWithTodos(`${path} ${withoutComments(text, comments)}`));

  const todos: Todo[] = [];
  let open: Todo | undefined;
  let words = "";
  for (const commentLine of commentLinesIn(text, comments)) {
    const continuesSentence = commentLine.continues && /[\p{L},]$/u.test(words);
    const found = todoIn(commentLine, pattern, continuesSentence, isAboutTodos);
    words = commentLine.text.replace(DECORATION, "").trim();
    if (found) todos.push((open = { path, ...found, ticket: ticketNamedBy(found, naming) }));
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

/** With `identifier`, it reads only the files that have that, and takes it for the one ticket there is. */
export async function findTodos(
  repository: Repository,
  markers: readonly string[],
  naming: Naming = "key",
  identifier?: string,
): Promise<Todo[]> {
  const [candidates, attributes = ""] = await Promise.all([
    repository.candidatesFor(identifier ? [identifier] : [...markers]),
    repository.read(".gitattributes"),
  ]);
  const isMarked = markedAsNotOwn(attributes);
  const own = candidates.filter((path) => !isVendoredOrBuilt(path) && !isMarked(path));
  const todos: Todo[] = [];
  for await (const { path, text } of repository.readEach(own)) {
    for (const todo of todosIn(path, text, markers, naming)) todos.push(todo);
  }
  if (identifier === undefined || naming === "number") return todos;
  return withRealTickets(todos, () => Promise.resolve(namesAmong([identifier.toUpperCase()])));
}

/** Replaces the guessed tickets by those that the tracker's names allow. It asks only if a TODO could name one. */
export async function withRealTickets(
  todos: Todo[],
  askForNames: () => Promise<TicketNames | undefined>,
): Promise<Todo[]> {
  const names = todos.some(({ references }) => references.length > 0) ? await askForNames() : undefined;
  return names ? todos.map((todo) => ({ ...todo, ticket: ticketNamedBy(todo, "key", names) })) : todos;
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

function todoIn(
  { line, column, text }: CommentLine,
  pattern: RegExp,
  continuesSentence: boolean,
  isAboutTodos: () => boolean,
): Omit<Todo, "path"> | undefined {
  for (const { 0: whole, 1: marker = "", 2: tag, index } of text.matchAll(pattern)) {
    const before = text.slice(Math.max(0, index - CONTEXT), index).replace(DECORATION, "");
    const rest = text.slice(index + whole.length);
    const after = rest.slice(0, CONTEXT);
    if (!isMarker({ word: marker, before, tag, after, continuesSentence }, isAboutTodos)) continue;
    const words = rest
      .replace(/^(\/[A-Z]+)?[\s:–—-]*/, "")
      .trimEnd()
      .replace(/(?<!\*)\*+$/, "")
      .trimEnd();
    return {
      line,
      endLine: line,
      column: column + index,
      marker,
      text: words,
      references: referencesIn(tag, after),
      ...(tag !== undefined && { tag }),
    };
  }
  return undefined;
}

function withoutComments(text: string, comments: CommentRange[]): string {
  return [0, ...comments.map(({ end }) => end)]
    .map((from, index) => text.slice(from, comments[index]?.start))
    .join(" ");
}

function* commentLinesIn(text: string, comments: CommentRange[]): Generator<CommentLine> {
  let [line, lineStart] = [1, 0];
  let previous = { line: -1, column: -1 };
  const advanceTo = (offset: number) => {
    for (let end; (end = text.indexOf("\n", lineStart)) >= 0 && end < offset; line++) lineStart = end + 1;
  };
  for (const { start, end, isBlock } of comments) {
    advanceTo(start);
    const column = start - lineStart;
    // A comment after code belongs to that code, and one at another indent to something else.
    const standsAlone = column < CONTEXT && !/[\p{L}\p{N})\]}]/u.test(text.slice(lineStart, start));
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
