import { parse, parseTree, type ParseError } from "jsonc-parser";
import { fieldValueOf, type Syntax } from "./syntax";

export const json: Syntax = {
  scan(source) {
    const errors: ParseError[] = [];
    const properties = parseTree(source, errors, { allowTrailingComma: true })?.children ?? [];
    const entries = properties.flatMap(({ offset, length, children: [key, value] = [] }) =>
      key && value
        ? [{ name: String(key.value), start: offset, afterKey: value.offset, end: offset + length }]
        : [],
    );
    return {
      entries,
      strays: errors.slice(0, 1).map(({ offset }) => /.*/.exec(source.slice(offset))?.[0] ?? ""),
    };
  },

  read: (source, { afterKey: from, end: to }) => ({
    value: fieldValueOf(parse(source.slice(from, to))),
    from,
    to,
  }),

  print: (value) => JSON.stringify(value),

  /** As the first property, which needs no change to the commas of the others. */
  add: (source, name, printed) =>
    source.replace(
      /\{(\s*)/,
      (brace, space: string) => `${brace}${JSON.stringify(name)}: ${printed},${space}`,
    ),

  remove(source, { start, end }) {
    const [before, after] = [source.slice(0, start), source.slice(end)];
    return /^\s*,/.test(after) ? before + after.replace(/^\s*,\s*/, "") : before.replace(/,\s*$/, "") + after;
  },
};
