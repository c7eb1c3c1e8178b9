// A ticket's labels are edited by splicing, so that their list keeps its form: block, flow or words with commas.

import { isSameLabel } from "../../core/labels";
import { itemsOf, KEYS } from "./fields";
import { MarkdownFile, type Field } from "./front-matter/markdown-file";
import { lineEndOf } from "./front-matter/split";
import { toolOf } from "./tools";

const FLOW_TOKEN = /(?<=\s)#.*|"(?:\\.|[^"\\])*"|'(?:''|[^'])*'|[^\s,[\]]+(?: +[^\s,[\]#][^\s,[\]]*)*/g;
const BLOCK_ITEM = /\r?\n([^\S\n]*)-\s.*/g;

export function withLabel(text: string, name: string): string {
  const file = new MarkdownFile(text);
  const fields = file.fields(KEYS.labels);
  if (fields.some((field) => field.value === undefined || indexIn(field, name) >= 0)) return text;
  const [field] = fields;
  const { labelsKey, hasBareItems } = toolOf(file.keys) ?? {};
  const item = hasBareItems ? name : JSON.stringify(name);
  if (!field && labelsKey) return file.with(labelsKey, `[${item}]`).text;
  if (!field || !Array.isArray(field.value)) {
    const words = [...(field ? itemsOf(field) : []), name];
    return file.with(field?.name ?? "labels", file.syntax.print(words.join(", "))).text;
  }
  const list = field.text;
  if (!list.trimStart().startsWith("[")) {
    const indent = [...list.matchAll(BLOCK_ITEM)].at(-1)?.[1] ?? "";
    return file.with(field.name, `${list}${lineEndOf(text)}${indent}- ${item}`).text;
  }
  const last = flowItemsOf(list).at(-1);
  const at = last?.end ?? list.indexOf("[") + 1;
  return file.with(field.name, list.slice(0, at) + (last ? `, ${item}` : item) + list.slice(at)).text;
}

export function withoutLabel(text: string, name: string): string {
  const file = new MarkdownFile(text);
  const field = file.fields(KEYS.labels).find((candidate) => indexIn(candidate, name) >= 0);
  if (!field) return text;
  const others = itemsOf(field).filter((label) => !isSameLabel(label, name));
  const isList = Array.isArray(field.value);
  if (others.length === 0 && (!isList || toolOf(file.keys)?.labelsKey)) {
    return file.with(field.name, null).text;
  }
  const printed = isList
    ? withoutItem(field.text, indexIn(field, name))
    : file.syntax.print(others.join(", "));
  return file.with(field.name, printed).text;
}

function indexIn(field: Field, name: string): number {
  return (Array.isArray(field.value) ? field.value : itemsOf(field)).findIndex((label) =>
    isSameLabel(label, name),
  );
}

function withoutItem(list: string, index: number): string {
  if (!list.trimStart().startsWith("[")) {
    let count = 0;
    return list.replace(BLOCK_ITEM, (line) => (count++ === index ? "" : line));
  }
  const items = flowItemsOf(list);
  const [previous, item, next] = [items[index - 1], items[index], items[index + 1]];
  if (!item) return list;
  const [start, end] = previous ? [previous.end, item.end] : [item.start, next?.start ?? item.end];
  return list.slice(0, start) + list.slice(end);
}

function flowItemsOf(list: string): { start: number; end: number }[] {
  return [...list.matchAll(FLOW_TOKEN)]
    .filter(([token]) => !token.startsWith("#"))
    .map(({ 0: token, index }) => ({ start: index, end: index + token.length }));
}
