import { extensionOf } from "../../core/paths";

/** A user interface string in a translation catalogue. `keys` is its key path, the outermost first. */
export interface Message {
  keys: string[];
  text: string;
}

const MAX_LINE_LENGTH = 2000;
/** `key: text`, `"key" = "text"` and `'key' => 'text'`. With no text, it opens a group. */
const PAIR = /^(\s*)(?:"([^"]+)"|'([^']+)'|([\w.-]+))\s*(?:=>|[:=])\s*(.*)/;
/** A text on the lines after its key: moved there by a formatter, or a YAML block. */
const MOVED_TEXT = /:\r?\n\s+(?=["'`].*["'`],?\r?$)(?!.*["'`]:)/gm;
const YAML_BLOCK = /^( *)([\w.-]+:) [|>][+-]?((?:\r?\n\1 .*)+)/gm;
const FORM = /^(zero|one|two|few|many|other|defaultMessage)$/;
const PLURAL_SUFFIX = /_(one|other|plural)$/;
const SECTION = /^\[([\w.-]+)\]/;
const STRINGS = String.raw`(?:"(?:[^"\\\n]|\\.)*"\s*)+`;
const GETTEXT = new RegExp(
  String.raw`^msgid (${STRINGS})(?:msgid_plural ${STRINGS})?msgstr(?:\[0\])? (${STRINGS})`,
  "gm",
);
/** Android's `<string>`, .NET's `<data>` and XLIFF's `<trans-unit>`. */
const ELEMENT =
  /<(string|plurals|data|(?:trans-)?unit) [^<>]{0,200}?\b(?:name|id)="([^"]+)"[^<>]*>([^]{0,1000}?)<\/\1>/g;

/** Reads common catalogue formats by pattern matching, since no parser covers those written as code. */
export function messagesIn(path: string, text: string): Message[] {
  const extension = extensionOf(path);
  if (extension === ".po") {
    return Array.from(text.matchAll(GETTEXT), ([, id = "", translation = ""]) => ({
      keys: [joinStrings(id)],
      text: joinStrings(translation),
    }));
  }
  if (text.trimStart().startsWith("<") && extension !== ".php") {
    return Array.from(text.matchAll(ELEMENT), ([, , key = "", inner = ""]) => ({
      keys: [key],
      text: inner.replace(/<source>[^<]*|<[^<>]*>/g, "").trim(),
    }));
  }
  return pairsIn(extension === ".json" ? indented(text) : unwrapped(text));
}

function pairsIn(text: string): Message[] {
  const messages: Message[] = [];
  let groups: { key: string; indent: number }[] = [];
  for (const line of text.split(/\r?\n/)) {
    const section = SECTION.exec(line)?.[1];
    if (section) groups = [{ key: section, indent: -1 }];
    const match = line.length <= MAX_LINE_LENGTH && PAIR.exec(line);
    if (!match) continue;
    const [, spaces = "", doubleQuoted, singleQuoted, bare = "", value = ""] = match;
    const key = doubleQuoted ?? singleQuoted ?? bare;
    groups = groups.filter(({ indent }) => indent < spaces.length);
    if (/^[{[]?\s*$/.test(value)) groups.push({ key, indent: spaces.length });
    else {
      messages.push({
        keys: keysInCode(
          groups.map((group) => group.key),
          key,
        ),
        text: value.replace(/^["'`]|["'`][,;]?\s*$/g, ""),
      });
    }
  }
  return messages;
}

/** Code names a message without its plural form, and without the field that holds its text. */
function keysInCode(groups: string[], key: string): string[] {
  return groups.length > 0 && FORM.test(key) ? groups : [...groups, key.replace(PLURAL_SUFFIX, "")];
}

function unwrapped(text: string): string {
  return text
    .replace(MOVED_TEXT, ": ")
    .replace(
      YAML_BLOCK,
      (_, indent: string, key: string, lines: string) => indent + key + lines.replace(/\s+/g, " "),
    );
}

function indented(json: string): string {
  try {
    return JSON.stringify(JSON.parse(json), null, 1);
  } catch {
    return json;
  }
}

function joinStrings(lines: string): string {
  return lines.trim().replace(/^"|"$|"\s*\n\s*"/g, "");
}
