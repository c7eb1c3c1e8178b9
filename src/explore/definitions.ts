/** Lines count from 1, and `end` is included. */
export interface LineRange {
  start: number;
  end: number;
}

export interface Definition extends LineRange {
  name: string;
}

const MAX_LINE_LENGTH = 240;
const MODIFIERS = String.raw`(?:(?:export|default|declare|public|private|protected|internal|static|final|abstract|sealed|open|data|override|async|unsafe|pub(?:\(\w+\))?)\s+)*`;
const NAME = String.raw`([A-Za-z_$][\w$]*)`;
const FUNCTION_VALUE = String.raw`(?:async\s*)?(?:function\b|\([^()]*\)[^=()]*=>|[\w$]+\s*=>)`;

const PATTERNS = [
  String.raw`^\s*${MODIFIERS}(?:function\*?|class|interface|enum|struct|trait|module|record|protocol|def|fn|fun|func(?: \([^)]*\))?)\s+(?:self\.)?${NAME}`,
  String.raw`^${MODIFIERS}(?:const|let|var|val|type)\s+${NAME}(?![\w$]|\s*=\s*require\()`,
  String.raw`^\s*${MODIFIERS}(?:(?:const|let|var)\s+|[\w$.]+\.(?!exports\b))?${NAME}\s*[=:]\s*${FUNCTION_VALUE}`,
  String.raw`^module\.exports\s*=\s*(?:async\s+)?function\s+${NAME}`,
  String.raw`^([A-Z][A-Z0-9_]{2,})\s*(?::[^=]+)?=`,
  // A method, or a function of the C family: the line starts with its signature and opens a block.
  String.raw`^\s*(?!(?:return|new|else|await|throw)\b)(?:[\w$<>[\],.?:&*]+\s+){0,5}\*?${NAME}\([^;"'()]*\)[^;=(){}]*\{$`,
].map((pattern) => new RegExp(pattern));

const KEYWORDS = new Set([
  "if",
  "for",
  "while",
  "switch",
  "catch",
  "function",
  "func",
  "with",
  "using",
  "extends",
]);

/** Finds definitions by the look of a line, and their ends by indentation, in any common language. */
export function definitionsIn(lines: readonly string[]): Definition[] {
  return lines.flatMap((line, index) => {
    const name = nameDefinedBy(line);
    return name ? [{ name, start: index + 1, end: lastLineOf(lines, index) }] : [];
  });
}

export function nameDefinedBy(line: string): string | undefined {
  if (line.length > MAX_LINE_LENGTH) return undefined;
  for (const pattern of PATTERNS) {
    const name = pattern.exec(line)?.[1];
    if (name && !KEYWORDS.has(name)) return name;
  }
  return undefined;
}

function lastLineOf(lines: readonly string[], first: number): number {
  const indent = lines[first]?.search(/\S/) ?? 0;
  let last = first;
  for (let index = first + 1; index < lines.length; index++) {
    const line = lines[index] ?? "";
    const depth = line.search(/\S/);
    if (depth < 0) continue;
    const continuesSignature = /^\s*([)}].*[:{]|\{)$/.test(line);
    if (depth <= indent && !continuesSignature) {
      return (depth === indent && /^\s*([})\]]|end\b)/.test(line) ? index : last) + 1;
    }
    last = index;
  }
  return last + 1;
}
