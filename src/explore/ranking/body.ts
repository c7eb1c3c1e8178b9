import { unique } from "../../core/collections";

export interface Frame {
  path: string;
  line: number;
}

/** A ticket's body, sorted by what its lines are. No line is there twice. */
export interface BodyParts {
  whole: string;
  /** The reporter's own sentences. */
  prose: string;
  /** All but stack frames and imports, which name many files that are not at fault. */
  statements: string;
  /** The innermost first. */
  frames: Frame[];
}

/** A template's instructions, and pictures. */
const NOISE = /<!--[^]*?-->|!\[[^\]\n]{0,200}\]\([^)\s]*\)|<img [^<>]*>/g;
const HOST = /\bhttps?:\/\/[^/\s]*/g;
const URL = /\bhttps?:\/\/\S*/g;
const FENCE = /^\s*(```|~~~)/;
const CODE = /^(\t| {4}|>>>| {2}File )/;
/** Headings, tick boxes, and fields such as "Browser: Firefox". */
const TEMPLATE =
  /^(#{1,6} .{0,70}|(\*\*|__)[^*_]{1,90}(\*\*|__):?|[-*] \[x\].*|([-*] )?[*_]*[\w .()/-]{0,25}\b(version|browser|os|platform|environment)s?\b[\w .()/-]{0,20}[*_]*:.{0,60})$/i;
const IMPORT = /^\W*(from|import|use|using|require|include) /;

/** Python's traces, and pytest's, end with the innermost frame. All others start with it. */
const OUTERMOST_FIRST = /^File "([^"]+)",? (?:line (\d+))?|^(\S+\.py):(\d+): in |^(\S+\.py) in \w/;
const INNERMOST_FIRST = [
  // The JVM gives a package and a file's name, but no folder.
  /^at (?:\S+\/)?((?:[a-z]\w*\.)+)[\w$.<>]+\((\w+\.\w+):(\d+)\)/,
  // JavaScript, Rust and .NET after "at" or "@"; Ruby after "from"; PHP and gdb after a number.
  /^(?:(?:at|from|#\d+|thread .{0,80} panicked at) (?:.{0,300}?[ (])?|[\w.]*@)()([^\s()]+\.\w+)(?::(?:line )?|\()(\d+)/,
  // Go's frames, and the first of Ruby's.
  /^()(\S+\.\w+):(\d+)(?: \+0x|:in )/,
];

export function partsOfBody(body: string): BodyParts {
  const whole: string[] = [];
  const prose: string[] = [];
  const statements: string[] = [];
  const frames: Frame[] = [];
  let isFenced = false;
  for (const raw of body.replace(NOISE, "").split("\n")) {
    const line = raw.trim();
    if (FENCE.test(raw)) {
      isFenced = !isFenced;
      continue;
    }
    const hostless = line.replace(HOST, "");
    whole.push(hostless);
    if (takeFrame(hostless, frames)) continue;
    if (!IMPORT.test(line)) statements.push(hostless);
    if (!isFenced && !CODE.test(raw) && !TEMPLATE.test(line)) prose.push(line.replace(URL, ""));
  }
  const joined = (lines: string[]) => unique(lines).join("\n");
  return { whole: joined(whole), prose: joined(prose), statements: joined(statements), frames };
}

function takeFrame(line: string, frames: Frame[]): boolean {
  const text = line.replaceAll("\\", "/");
  const [, outerPath, outerLine] = OUTERMOST_FIRST.exec(text)?.filter(Boolean) ?? [];
  if (outerPath) frames.unshift({ path: outerPath, line: Number(outerLine ?? 0) });
  const [, namespace = "", path, number] =
    INNERMOST_FIRST.map((pattern) => pattern.exec(text)).find(Boolean) ?? [];
  if (path && !outerPath) frames.push({ path: namespace.replaceAll(".", "/") + path, line: Number(number) });
  return Boolean(outerPath ?? path);
}
