// YAML as people write it. The usual one-line forms are read here, which forgives `@mia` and an unquoted
// `Fees: cap them`, and is many times faster than the library that reads the rest.

import { parseDocument, stringify } from "yaml";
import {
  eachLine,
  FIELD_TABLES,
  fieldValueOf,
  withoutLines,
  type Entry,
  type FieldValue,
  type Syntax,
} from "./syntax";

const KEY = /^(\s*)(?:"([^"]+)"|'([^']+)'|([^\s#:：="'[\]{}<>|-][^:：=]*?))\s*[:：]/;
const PROSE_KEY = /^(?:title|project|milestone)$/i;
const PLAIN = /^\w[^#]*$/;
const QUOTED = /^("(?:\\.|[^"\\])*"|'(?:''|[^'])*')(?:\s+#(?!\d).*)?$/;
const FLOW_LIST = /^(\[.*?\])(?:\s+#.*)?$/;
const SIMPLE_ITEM = /^(?:"[^"\\]*"|'[^']*'|[^\s"'[\]{}&*!|>#-](?:[^\s[\]{}:]|:\S| (?!#))*)$/;

export const yaml: Syntax = {
  scan(source) {
    const entries: Entry[] = [];
    const strays: string[] = [];
    let indent = Infinity;
    let opensTable = false;
    eachLine(source, (line, start, end) => {
      const depth = line.search(/\S/);
      if (depth < 0 || (line[depth] === "#" && depth <= indent)) return;
      const last = entries.at(-1);
      // A plain value cannot go on with `key: value`, so such a line is a field that was indented by mistake.
      const isMisplaced =
        depth > indent &&
        last &&
        /^\s*[\w-]+:\s/.test(line) &&
        /^[ \t]*[\p{L}\d]/u.test(source.slice(last.afterKey));
      const key = depth <= indent || opensTable || isMisplaced ? KEY.exec(line) : null;
      if (key) {
        const name = key[2] ?? key[3] ?? key[4] ?? "";
        entries.push({ name, start, afterKey: start + key[0].length, end });
        if (!isMisplaced) indent = depth;
        opensTable = key[0] === line && FIELD_TABLES.test(name);
      } else if (last && (depth > indent || /^\s*(?:-\s|[\]}])/.test(line))) last.end = end;
      else strays.push(line.trim());
    });
    return { entries, strays };
  },

  read(source, { name, afterKey, end }) {
    const whole = source.slice(afterKey, end).trimEnd();
    const text = whole.trimStart();
    const isProse = PROSE_KEY.test(name);
    if (!whole.includes("\n")) {
      const { value, length } = readLine(text, isProse);
      const from = length === 0 ? afterKey : afterKey + whole.length - text.length;
      return { value, from, to: from + length };
    }
    const value = simpleBlockList(whole) ?? parse(whole);
    return {
      value: value ?? (isProse ? text.replace(/\s*\n\s*/g, " ") : undefined),
      from: afterKey + (/^[ \t]*(?=[^\s#])/.exec(whole)?.[0].length ?? 0),
      to: afterKey + whole.length,
    };
  },

  print: (value) => stringify(value, { lineWidth: 0, blockQuote: false }).trim(),

  add(source, name, printed, lineEnd) {
    const indent = /^([ \t]*)[^\s#]/m.exec(source)?.[1] ?? "";
    return `${source}${indent}${name}: ${printed}${lineEnd}`;
  },

  remove: withoutLines,
};

function readLine(text: string, isProse: boolean): { value: FieldValue; length: number } {
  if (PLAIN.test(text)) return { value: text, length: text.length };
  const quoted = QUOTED.exec(text)?.[1];
  if (quoted) return { value: unquoted(quoted), length: quoted.length };
  const list = isProse ? undefined : FLOW_LIST.exec(text)?.[1];
  if (list) return { value: simpleFlowList(list) ?? parse(` ${list}`), length: list.length };
  // In a title, and in `#bug #ui`, a `#` starts a comment only with spaces around it and no number after it.
  const comment = text.search(isProse || /^#\S/.test(text) ? /\s#\s(?!\d)/ : /(?:^|\s)#/);
  const plain = comment < 0 ? text : text.slice(0, comment).trimEnd();
  const isMarkup = !isProse && /^(?:[[{&*|>]|!!)/.test(plain);
  return { value: isMarkup ? parse(` ${plain}`) : plain, length: plain.length };
}

function simpleFlowList(list: string): string[] | undefined {
  const inside = list.slice(1, -1).trim();
  return inside ? simpleItems(inside.split(",")) : [];
}

function simpleBlockList(text: string): string[] | undefined {
  const [before, ...items] = text.split(/\n\s*- /);
  return before?.trim() === "" ? simpleItems(items) : undefined;
}

function simpleItems(written: string[]): string[] | undefined {
  const items = written.map((item) => item.trim());
  if (!items.every((item) => SIMPLE_ITEM.test(item))) return undefined;
  return items.map((item) => (/^["']/.test(item) ? item.slice(1, -1) : item));
}

function unquoted(quoted: string): FieldValue {
  const inside = quoted.slice(1, -1);
  if (quoted.startsWith("'")) return inside.replaceAll("''", "'");
  return inside.includes("\\") ? (parse(` ${quoted}`) ?? inside) : inside;
}

/** Reads what follows a key's colon. */
function parse(text: string): FieldValue {
  const document = parseDocument(`key:${text}`, { schema: "failsafe" });
  if (document.errors.length > 0) return undefined;
  try {
    return fieldValueOf((document.toJS() as { key: unknown }).key);
  } catch {
    // An alias, whose anchor is in another entry.
    return undefined;
  }
}
