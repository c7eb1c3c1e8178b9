import type { Definition } from "../../core/definition";
import type { Scope } from "../languages/shared/scan-rules";
import { syntaxOf, type Matcher } from "./syntax";

/** Longer lines are minified code or data. */
const MAX_LINE_LENGTH = 400;
const [TAB, RETURN, SPACE, HASH, STAR, SLASH, SEMICOLON, CLOSING_BRACE, BYTE_ORDER_MARK] = [
  9, 13, 32, 35, 42, 47, 59, 125, 0xfeff,
];

/** A line that belongs to the definition above it, though it is indented no further. */
const CONTINUATION = /[{}[\])>]|(?:end|rescue|ensure|else|where)\b(?![:(]| ?=)/y;
const LABEL = /(?:public|private|protected|signals)(?: slots)?:|\w+:[ \t]*\r?\n/y;
const DIRECTIVE = /#[ \t]*(?:define[ \t]+(\w+))?(?:.*\\\r?\n){0,999}.*/y;

interface Open {
  definition: Definition;
  indent: number;
  scope: Scope;
  /** The least indent of the lines inside it so far. */
  memberIndent: number;
}

/**
 * Finds definitions by the look of a line, and their ends by indentation. They come in order, without
 * owners, and start at the signature, below any decorators.
 *
 * Every source file goes through this loop, so it reads the text in place and allocates only for a match.
 */
export function scanDefinitions(path: string, text: string): Definition[] {
  const syntax = syntaxOf(path);
  if (!syntax) return [];
  const found: Definition[] = [];
  const outer: Open[] = [];
  let open: Open | undefined;
  let lastCodeLine = 0;
  let nextLiteral = -1;
  let start = text.charCodeAt(0) === BYTE_ORDER_MARK ? 1 : 0;

  for (let line = 1, end; start < text.length; line++, start = end + 1) {
    let first = start;
    let character = text.charCodeAt(first);
    while (character === SPACE || character === TAB) character = text.charCodeAt(++first);
    end = endOfLine(text, first);
    if (first === end || character === RETURN) continue;

    if (character === HASH && syntax.skipsHashLines) {
      if (!syntax.hasMacros) continue;
      const name = matchAt(DIRECTIVE, text, first)?.[1];
      const last = line + lineBreaksIn(text, first, DIRECTIVE.lastIndex);
      if (name) found.push({ name, start: line, end: last });
      [line, end] = [last, endOfLine(text, DIRECTIVE.lastIndex)];
      continue;
    }

    const indent = first - start;
    const isComment = character === SLASH && startsComment(text, first);
    const isCode = !isComment && !(syntax.hasLabels && matchAt(LABEL, text, first));
    if (isCode) {
      while (open && indent <= open.indent && !continues(open, indent, text, first)) {
        open.definition.end = lastCodeLine;
        open = outer.pop();
      }
      if (open && indent > open.indent && indent < open.memberIndent) open.memberIndent = indent;
      const scope = scopeOf(indent, open);
      const match = end - first <= MAX_LINE_LENGTH && definitionAt(syntax.matchers[scope], text, first);
      if (match) {
        const definition = { name: match.name, start: line, end: line };
        if (match.name !== "_") found.push(definition);
        if (open) outer.push(open);
        open = { definition, indent, scope: match.scope, memberIndent: MAX_LINE_LENGTH };
      }
    }

    if (nextLiteral < start) nextLiteral = matchAt(syntax.opener, text, start)?.index ?? text.length;
    if (nextLiteral < end) {
      matchAt(syntax.wholeLine, text, first);
      line += lineBreaksIn(text, end, syntax.wholeLine.lastIndex);
      end = syntax.wholeLine.lastIndex;
    }
    if (!isCode) continue;
    lastCodeLine = line;
    if (open?.indent === indent && endsStatement(text, end)) {
      open.definition.end = line;
      open = outer.pop();
    }
  }
  for (; open; open = outer.pop()) open.definition.end = lastCodeLine;
  return found;
}

function definitionAt({ pattern, opens }: Matcher, text: string, at: number) {
  const match = matchAt(pattern, text, at);
  if (!match) return undefined;
  let group = 1;
  while (group < opens.length && match[group] === undefined) group++;
  return { name: match[group] ?? "", scope: opens[group - 1] ?? "body" };
}

function continues(open: Open, indent: number, text: string, at: number): boolean {
  return indent === open.indent && matchAt(CONTINUATION, text, at) !== null;
}

function scopeOf(indent: number, open: Open | undefined): Scope {
  if (!open) return indent === 0 ? "top" : "loose";
  // A line indented deeper than a type's members is inside a member that no rule matched, such as a field
  // that holds a callback.
  return indent > open.memberIndent ? "body" : open.scope;
}

function matchAt(pattern: RegExp, text: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(text);
}

function startsComment(text: string, slash: number): boolean {
  const next = text.charCodeAt(slash + 1);
  return next === SLASH || next === STAR;
}

function endsStatement(text: string, lineEnd: number): boolean {
  const last = text.charCodeAt(lineEnd - (text.charCodeAt(lineEnd - 1) === RETURN ? 2 : 1));
  return last === SEMICOLON || last === CLOSING_BRACE;
}

function endOfLine(text: string, from: number): number {
  const end = text.indexOf("\n", from);
  return end < 0 ? text.length : end;
}

/** A line break at the very end of the text is not counted. */
function lineBreaksIn(text: string, from: number, to: number): number {
  const limit = Math.min(to, text.length - 1);
  let count = 0;
  for (let at = endOfLine(text, from); at < limit; at = endOfLine(text, at + 1)) count++;
  return count;
}
