// The XML-style tags that delimit untrusted text in a request to a model.

import { maskKeys } from "../core/secrets";

const TAGS =
  /<(?=\/?(attachment|guide|ticket|description|comment|linked_page|related_ticket|repository|file|task|answers|plan|remark|reply|diff|edits|work|document|sub_ticket|hand_off|requirements|lines)\b)/g;

export function tag(name: string, attributes: Record<string, string>, content: string): string {
  const pairs = Object.entries(attributes).filter(([, value]) => value);
  return `<${name}${pairs.map(([key, value]) => ` ${key}=${JSON.stringify(asData(value))}`).join("")}>\n${content}\n</${name}>`;
}

/** Masks keys in untrusted text, truncates it, and escapes it so it cannot open or close our tags. */
export function asData(untrusted: string, budget = Infinity): string {
  // Mask before truncating, since half of a key would not be recognised.
  const text = maskKeys(untrusted);
  const cut =
    text.length > budget
      ? `${text.slice(0, budget).replace(/\n.{0,200}$|[\ud800-\udbff]$/, "")}\n[The rest is cut.]`
      : text;
  return cut.trimEnd().replace(TAGS, "&lt;");
}
