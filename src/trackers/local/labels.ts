// A ticket's labels are edited by splicing, so that their list keeps its form: block, flow or words with commas.

import { isScalar, isSeq, type Scalar, type YAMLSeq } from "yaml";
import { isSameLabel } from "../../core/labels";
import { frontMatterWith, lineEndOf, pairNamed, splitFrontMatter, writeField } from "./front-matter";
import { parseTicketFile } from "./ticket-file";

export function withLabel(text: string, name: string): string {
  const { labels } = parseTicketFile(text);
  if (labels.some((label) => isSameLabel(label, name))) return text;
  return withYaml(text, (yaml, lineEnd) => {
    const list = pairNamed(yaml, "labels")?.value;
    if (!isSeq(list)) return writeField(yaml, "labels", [...labels, name].join(", "), lineEnd);
    const last = itemsOf(list).at(-1);
    const item = JSON.stringify(name);
    if (list.flow) {
      const at = last?.end ?? (list.range?.[0] ?? 0) + 1;
      return yaml.slice(0, at) + (last ? `, ${item}` : item) + yaml.slice(at);
    }
    const { start, end } = lineAround(yaml, last?.start ?? 0);
    const indent = /^[ \t]*/.exec(yaml.slice(start))?.[0] ?? "";
    return `${yaml.slice(0, end)}${indent}- ${item}${lineEnd}${yaml.slice(end)}`;
  });
}

export function withoutLabel(text: string, name: string): string {
  const others = parseTicketFile(text).labels.filter((label) => !isSameLabel(label, name));
  return withYaml(text, (yaml, lineEnd) => {
    const list = pairNamed(yaml, "labels")?.value;
    if (!isSeq(list)) return writeField(yaml, "labels", others.join(", ") || null, lineEnd);
    const items = itemsOf(list);
    const index = items.findIndex(({ value }) => isSameLabel(value, name));
    const item = items[index];
    if (!item) return yaml;
    const [previous, next] = [items[index - 1], items[index + 1]];
    const withComma = previous ? { ...item, start: previous.end } : { ...item, end: next?.start ?? item.end };
    const { start, end } = list.flow ? withComma : lineAround(yaml, item.start);
    return yaml.slice(0, start) + yaml.slice(end);
  });
}

/** Edits the front matter's YAML. If that leaves it empty, the front matter is removed. */
function withYaml(text: string, edit: (yaml: string, lineEnd: string) => string): string {
  const [pieces, lineEnd] = [splitFrontMatter(text), lineEndOf(text)];
  const yaml = edit(pieces.yaml, lineEnd);
  return (yaml && frontMatterWith(pieces, yaml, lineEnd)) + pieces.rest;
}

function itemsOf(list: YAMLSeq): { value: string; start: number; end: number }[] {
  return list.items
    .filter((item): item is Scalar => isScalar(item))
    .map(({ value, range }) => ({ value: String(value), start: range?.[0] ?? 0, end: range?.[1] ?? 0 }));
}

function lineAround(text: string, offset: number): { start: number; end: number } {
  return { start: text.lastIndexOf("\n", offset) + 1, end: text.indexOf("\n", offset) + 1 };
}
