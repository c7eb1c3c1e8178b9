// The tags that set other people's text apart in a request to a model.

import { maskKeys } from "../core/secrets";

const TAGS =
  /<(?=\/?(attachment|guide|ticket|description|comment|linked_page|related_ticket|repository|file|task|answers|plan|remark|reply|diff|edits|work|document|sub_ticket|hand_off)\b)/g;

export function tag(name: string, attributes: Record<string, string>, content: string): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value);
  return `<${name}${pairs.map(([key, value]) => ` ${key}=${JSON.stringify(data(value))}`).join("")}>\n${content}\n</${name}>`;
}

/** Someone else's text: it can neither close the tag around it nor open one of ours. */
export function data(theirs: string, budget = Infinity): string {
  // Before the cut, since half of a key would not be recognised.
  const text = maskKeys(theirs);
  const cut =
    text.length > budget
      ? `${text.slice(0, budget).replace(/\n.{0,200}$|[\ud800-\udbff]$/, "")}\n[The rest is cut.]`
      : text;
  return cut.trimEnd().replace(TAGS, "&lt;");
}
