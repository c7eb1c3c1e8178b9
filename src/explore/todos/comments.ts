import type { Syntax } from "./syntax";

/** A comment's contents, without its delimiters, as offsets into the file. */
export interface CommentRange {
  start: number;
  end: number;
  isBlock: boolean;
}

const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)?/y;

export function commentsIn(text: string, { token, blockEnds, nestsBlocks }: Syntax): CommentRange[] {
  const comments: CommentRange[] = [];
  // For each open brace, whether closing it goes back into a template string.
  const braces: boolean[] = [];
  token.lastIndex = 0;
  for (let match; (match = token.exec(text));) {
    const { line, block, template } = match.groups ?? {};
    const start = token.lastIndex;
    if (line) {
      const end = text.indexOf("\n", start);
      comments.push({ start, end: (token.lastIndex = end < 0 ? text.length : end), isBlock: false });
    } else if (block) {
      const closer = blockEnds[block] ?? "";
      const end = blockEnd(text, start, closer, nestsBlocks ? block : undefined);
      comments.push({ start, end, isBlock: true });
      token.lastIndex = end + closer.length;
    } else if (template === "{") {
      braces.push(false);
    } else if (template === "`" || (template === "}" && braces.pop())) {
      TEMPLATE_TEXT.lastIndex = start;
      if (TEMPLATE_TEXT.exec(text)?.[1] === "${") braces.push(true);
      token.lastIndex = TEMPLATE_TEXT.lastIndex;
    }
  }
  return comments;
}

function blockEnd(text: string, start: number, closer: string, nestedOpener: string | undefined): number {
  let depth = 1;
  for (let offset = start; offset < text.length; offset++) {
    if (text.startsWith(closer, offset)) {
      if (--depth === 0) return offset;
      offset += closer.length - 1;
    } else if (nestedOpener && text.startsWith(nestedOpener, offset)) {
      depth++;
      offset += nestedOpener.length - 1;
    }
  }
  return text.length;
}
