// Takes an issue template's own text out of a ticket, so that what is left can be read for requirements.

import type { ListItem, Nodes, RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { readMarkdown } from "../../markdown/parse";
import { isHeadingLike, withoutComments } from "../../markdown/sections";
import { rangeOf, sourceOf } from "../../markdown/syntax";
import { rememberingLast } from "../../memo";
import { sentencesIn } from "../../sentences";
import { topicOf, withHeadingsMarked, type Topic } from "./headings";
import {
  isAttestation,
  isConfirmation,
  isEnvironmentField,
  isRoutine,
  isUnfilled,
  isUnfilledList,
  statesExpectation,
} from "./wording";

/** A template's sentences are short, and the patterns need not be tried on a whole pasted log. */
const MAX_LENGTH = 400;
const MAX_CHOICE_WORDS = 3;

type Rewrite = [node: Nodes, source: string];

/** The result is only for reading. It is never saved. */
export const withoutBoilerplate = rememberingLast(1, (text) => {
  const markdown = withHeadingsMarked(withoutHtmlComments(text.normalize()));
  let topic: Topic | undefined;
  const rewrites = readMarkdown(markdown).flatMap((block): Rewrite[] => {
    if (isHeadingLike(block)) {
      topic = topicOf(toString(block).trim());
      return [];
    }
    if (block.type === "list") {
      return boilerplateAmong(block.children, topic, markdown).map((item) => [item, ""]);
    }
    if (topic === "alternatives" || isEmptyExample(block)) return [[block, ""]];
    return block.type === "paragraph" ? [[block, ownSentences(sourceOf(block, markdown), topic)]] : [];
  });
  return rewritten(markdown, rewrites);
});

/** Only the tree can tell a comment from the same characters in code. */
function withoutHtmlComments(markdown: string): string {
  const inside = (node: Nodes): Rewrite[] => {
    if (node.type === "html") return [[node, withoutComments(sourceOf(node, markdown))]];
    return "children" in node ? node.children.flatMap(inside) : [];
  };
  return markdown.includes("<!--") ? rewritten(markdown, readMarkdown(markdown).flatMap(inside)) : markdown;
}

function boilerplateAmong(items: ListItem[], topic: Topic | undefined, markdown: string): ListItem[] {
  const leads = items.map(({ children: [first] }) => (first ? plain(sourceOf(first, markdown)) : ""));
  if (topic === "alternatives" || isUnfilledList(leads)) return items;
  const isBox = ({ checked }: ListItem) => typeof checked === "boolean";
  // "Prerequisites" or "Validations" may head real work, unless one of the boxes is clearly a form's.
  if (topic === "form" && leads.some(isConfirmation)) return items.filter(isBox);
  return items.filter((item, index) => {
    const lead = leads[index] ?? "";
    if (isUnfilled(lead)) return item.children.length <= 1;
    if (topic === "criteria") return isAttestation(lead) && !/^I (can|want)\b/.test(lead);
    if (isBox(item) && (isConfirmation(lead) || (topic === "checklist" && isRoutine(lead)))) return true;
    // Under "Logs" or "Environment", a form's boxes are names to choose from, and a longer open one is a task.
    const isTask = item.checked === false && lead.split(" ").length > MAX_CHOICE_WORDS;
    if (topic === "circumstances" && !isTask) return true;
    return isAttestation(lead) || (!isBox(item) && isEnvironmentField(lead));
  });
}

function isEmptyExample(block: RootContent): boolean {
  if (block.type === "code") return /^(_No response_)?$/.test(withoutComments(block.value).trim());
  return block.type === "blockquote" && isUnfilled(plain(toString(block)));
}

/** A paragraph without the template's lines and sentences. One that has none comes back as it is. */
function ownSentences(paragraph: string, topic: Topic | undefined): string {
  const isField = (line: string) => topic !== "criteria" && isEnvironmentField(plain(line));
  const lines = paragraph.split("\n").filter((line) => !isField(line));
  const rest = lines.join("\n");
  const sentences = sentencesIn(rest);
  const own = sentences.filter((sentence) => {
    const words = plain(sentence);
    if (topic === "circumstances" && !statesExpectation(sentence)) return false;
    return !isUnfilled(words) && !isAttestation(words);
  });
  return own.length < sentences.length ? own.join(" ") : rest;
}

/** Near enough to a text's words for the patterns, and much cheaper than parsing each sentence. */
function plain(markdown: string): string {
  return markdown
    .slice(0, MAX_LENGTH)
    .replace(/^\[[ xX]\](\s|$)/, "")
    .replace(/(!?)\[([^[\]]*)\](?:\([^()]*\)|\[[^[\]]*\])/g, (_, image, words: string) =>
      image ? "image" : words,
    )
    .replace(/<(img|https?:)[^<>]*>/g, "link")
    .replace(/^`[^`]*`\W*$/, "code")
    .replace(/[*`\\]|\b_+|_+\b/g, "")
    .replaceAll("’", "'")
    .replace(/\s+/g, " ")
    .trim();
}

/** `rewrites` are in the text's order. */
function rewritten(markdown: string, rewrites: Rewrite[]): string {
  let copied = 0;
  const pieces = rewrites.map(([node, source]) => {
    const { start, end } = rangeOf(node);
    const before = markdown.slice(copied, start);
    copied = end;
    return before + source;
  });
  return pieces.join("") + markdown.slice(copied);
}
