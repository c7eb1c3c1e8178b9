import { parse } from "smol-toml";
import { eachLine, FIELD_TABLES, fieldValueOf, withoutLines, type Entry, type Syntax } from "./syntax";

const KEY = /^\s*(?:"([^"]+)"|'([^']+)'|([\p{L}\d_.-]+))\s*=/u;
const TABLE = /^[ \t]*\[+([\w.-]+)\]+[ \t]*(?:#.*)?$/m;
const STRING_OR_COMMENT = /"""[^]*?"""|'''[^]*?'''|"(?:\\.|[^"\\])*"|'[^']*'|#.*/g;

export const toml: Syntax = {
  scan(source) {
    const entries: Entry[] = [];
    const strays: string[] = [];
    let last: Entry | undefined;
    let [isOurs, isInString] = [true, false];
    eachLine(source, (line, start, end) => {
      const [key, table] = isInString ? [] : [KEY.exec(line), TABLE.exec(line)?.[1]];
      if (table) isOurs = FIELD_TABLES.test(table);
      else if (key) {
        last = { name: key[1] ?? key[2] ?? key[3] ?? "", start, afterKey: start + key[0].length, end };
        if (isOurs) entries.push(last);
      } else if (last && (isInString || /^\s*[\]"']|^\s+[^\s#]/.test(line))) last.end = end;
      else if (/^\s*[^\s#]/.test(line)) strays.push(line.trim());
      if (line.split(/"""|'''/).length % 2 === 0) isInString = !isInString;
    });
    return { entries, strays };
  },

  read(source, { afterKey, end }) {
    const whole = source
      .slice(afterKey, end)
      .replace(STRING_OR_COMMENT, (token) => (token.startsWith("#") ? " ".repeat(token.length) : token))
      .trimEnd();
    const text = whole.trimStart();
    const place = { from: afterKey + whole.length - text.length, to: afterKey + whole.length };
    try {
      return { value: fieldValueOf(parse(`key = ${text}`).key), ...place };
    } catch {
      // Most likely a word without its quotes.
      return { value: /^["'[{]/.test(text) ? undefined : text, ...place };
    }
  },

  print: (value) => JSON.stringify(value),

  /** Before any table, since a key that follows one belongs to it. */
  add(source, name, printed, lineEnd) {
    const at = TABLE.exec(source)?.index ?? source.length;
    return `${source.slice(0, at)}${name} = ${printed}${lineEnd}${source.slice(at)}`;
  },

  remove: withoutLines,
};
