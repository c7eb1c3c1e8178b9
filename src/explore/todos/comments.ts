import type { Syntax } from "./syntax";

/** A comment's contents, without its delimiters, as offsets into the file. */
export interface CommentRange {
  start: number;
  end: number;
  isBlock: boolean;
}

const TEMPLATE_TEXT = /(?:[^`\\$]|\\[^]|\$(?!\{))*(`|\$\{)?/y;

export function commentsIn(text: string, syntax: Syntax): CommentRange[] {
  const comments: CommentRange[] = [];
  // Without this, each opener that is never closed would search to the end of the file.
  const missingClosers = new Set<RegExp>();

  /** Reads one language from `offset`, and returns where it ends. */
  function read(offset: number, { token, blockEnds, nestsBlocks, regions, closer }: Syntax): number {
    // For each open brace, whether closing it goes back into a template string.
    const braces: boolean[] = [];
    for (let match; (match = matchFrom(offset, token, text));) {
      const { groups = {} } = match;
      const { close, line, block, template } = groups;
      const start = (offset = match.index + match[0].length);
      const region = regions.find((_, index) => groups[`region${index}`] !== undefined);
      if (close !== undefined) return offset;
      if (region && "syntax" in region) {
        offset = read(start, region.syntax);
      } else if (region) {
        const end = missingClosers.has(region.closer) ? null : matchFrom(start, region.closer, text);
        if (end) comments.push({ start, end: end.index, isBlock: true });
        else missingClosers.add(region.closer);
        offset = end ? end.index + end[0].length : start;
      } else if (line) {
        offset = lineEnd(text, start, closer);
        comments.push({ start, end: offset, isBlock: false });
      } else if (block) {
        const blockCloser = blockEnds[block] ?? "";
        const end = blockEnd(text, start, blockCloser, nestsBlocks ? block : undefined);
        comments.push({ start, end, isBlock: true });
        offset = end + blockCloser.length;
      } else if (template === "{") {
        braces.push(false);
      } else if (template === "`" || (template === "}" && braces.pop())) {
        const [literal = "", stop] = matchFrom(start, TEMPLATE_TEXT, text) ?? [];
        if (stop === "${") braces.push(true);
        offset += literal.length;
      }
    }
    return text.length;
  }

  read(0, syntax);
  return comments;
}

function matchFrom(offset: number, pattern: RegExp, text: string): RegExpExecArray | null {
  pattern.lastIndex = offset;
  return pattern.exec(text);
}

/** A line comment also ends where its language does, as at `?>` or `</script>`. */
function lineEnd(text: string, start: number, closer: RegExp | undefined): number {
  const newline = text.indexOf("\n", start);
  const end = newline < 0 ? text.length : newline;
  const length = closer ? text.slice(start, end).search(closer) : -1;
  return length < 0 ? end : start + length;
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
