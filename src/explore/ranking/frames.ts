export interface Frame {
  path: string;
  /** Zero where the trace gives none. */
  line: number;
}

const MAX_LINE_LENGTH = 600;

/** Python's traces, and pytest's, end with the innermost frame. */
const OUTERMOST_FIRST = [
  /^File "(?<path>[^"]+)",? (line (?<line>\d+))?/,
  /^(?<path>\S+\.py)(:(?<line>\d+):)? in \S/,
];

const INNERMOST_FIRST = [
  // The JVM gives a package and a file's name, but no folder.
  /^at (\S+\/)?(?<namespace>([a-z]\w*\.)+)[\w$.<>]+\((?<path>\w+\.\w+):(?<line>\d+)\)/,
  // JavaScript, Rust and .NET after "at" or "@"; Ruby after "from"; PHP and gdb after a number.
  // A path has brackets only around a whole folder, as in Next.js's `app/(main)/page.tsx`.
  /^((at|from|#\d+|thread .{0,80} panicked at) (.{0,300}?[ (])?|[\w.]*@)(?<path>([^\s()]|(?<=\/)\([\w.-]+\)(?=\/))+\.\w+)(:(line )?|\()(?<line>\d+)/,
  // Go's frames, and the first of Ruby's.
  /^(?<path>\S+\.\w+):(?<line>\d+)( \+0x|:in )/,
];

/** If a trimmed line is a stack frame, adds it to `frames`, which are kept innermost first. */
export function takeFrame(line: string, frames: Frame[]): boolean {
  const text = line.length > MAX_LINE_LENGTH ? "" : line.replaceAll("\\", "/");
  const outer = frameIn(text, OUTERMOST_FIRST);
  const inner = outer ? undefined : frameIn(text, INNERMOST_FIRST);
  if (outer) frames.unshift(outer);
  if (inner) frames.push(inner);
  return (outer ?? inner) !== undefined;
}

function frameIn(text: string, patterns: RegExp[]): Frame | undefined {
  const {
    namespace = "",
    path,
    line = "0",
  } = patterns.map((pattern) => pattern.exec(text)?.groups).find(Boolean) ?? {};
  return path ? { path: namespace.replaceAll(".", "/") + path, line: Number(line) } : undefined;
}
