// A plan under review is one comment, and each reply to a person's remark is another. Both carry a seal with
// the fingerprints of the remarks that they cover, so the ticket alone shows which are unanswered.

import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { fingerprintOfText, fingerprintsIn } from "../fingerprints";
import { parseMarkdown } from "../markdown/parse";
import { containedBlocks } from "../markdown/prose";
import { sectionsOf } from "../markdown/sections";
import {
  codeSpan,
  escapeText,
  compactTextOfMarkdown,
  printList,
  printUnit,
  rangeOf,
  unitsOf,
} from "../markdown/syntax";
import type { Block } from "../merge/blocks";
import { withoutSeals } from "../merge/comment";
import { ALL_PHRASES, type Phrases } from "../phrases";
import { Body } from "../plan/body";
import { PART_NAMES, planSections } from "../plan/layout";
import { KINDS, type Plan } from "../plan/schema";
import { COMMENT_LEAD, peoplesComments, type Comment, type Ticket } from "../ticket";

export const LEVELS = ["low", "medium", "high"] as const;
export type Level = (typeof LEVELS)[number];

/** What the review comment holds. Its texts are Markdown. */
export interface Assessment {
  kind: Plan["kind"];
  complexity: Level;
  confidence: Level;
  risks: string[];
  docs: string[];
  revisions: string[];
  /** Rendered, with its stamp. */
  plan: string;
  /** The fingerprints of the remarks that were there when it was first posted. */
  seen: string[];
}

export interface ReviewComment extends Assessment, Pick<Comment, "id" | "body"> {
  /** The digest of the description's plan when the comment was last written. Version 1 has none. */
  follows: string | undefined;
}

const SEALS = { review: "review-v1:", reply: "reply-v1:" };
export const FOLLOWS = "follows-v2:";
const MAX_QUOTE = 600;

export function printAssessment(assessment: Assessment, { review, noNotes }: Phrases): string {
  const { kind, complexity, confidence, risks, docs, revisions, plan, seen } = assessment;
  return [
    `${COMMENT_LEAD} ${review.lead} ${codeSpan(SEALS.review + seen.join(""))}`,
    `**Type**: ${kind} · **Complexity**: ${complexity} · **Confidence**: ${confidence}`,
    "## Risks",
    printList(risks.map(containedBlocks)) || noNotes,
    "## Docs affected",
    printList(docs.map(containedBlocks)) || noNotes,
    "## Revisions",
    printList(revisions.map(containedBlocks), true),
    plan,
  ].join("\n\n");
}

export function reviewCommentOf({ comments }: Pick<Ticket, "comments">): ReviewComment | undefined {
  const comment = comments.findLast(({ body }) => sealOf(body, SEALS.review));
  if (!comment) return undefined;
  const { id, body } = comment;
  const { children } = parseMarkdown(body);
  const facts = toString(children[1]);
  const stated = <Value extends string>(label: string, values: readonly Value[]) =>
    values.find((value) => facts.includes(`${label}: ${value}`));
  const sections = sectionsOf(children, () => true);
  const itemsUnder = (name: string) => {
    const blocks: RootContent[] = sections.find((section) => section.name === name)?.blocks ?? [];
    return unitsOf(blocks.filter(({ type }) => type === "list")).map(printUnit);
  };
  const firstOfPlan = planSections(children).find(({ part }) => part);
  return {
    id,
    body,
    kind: stated("Type", KINDS) ?? "feature",
    complexity: stated("Complexity", LEVELS) ?? "medium",
    confidence: stated("Confidence", LEVELS) ?? "low",
    risks: itemsUnder("risks"),
    docs: itemsUnder("docsaffected"),
    revisions: itemsUnder("revisions"),
    plan: firstOfPlan ? withoutSeals(body.slice(rangeOf(firstOfPlan.heading).start)) : "",
    follows: new RegExp(`\`${FOLLOWS}(\\w*)\``).exec(body)?.[1],
    seen: sealOf(body, SEALS.review) ?? [],
  };
}

/**
 * Which blocks are ours in a version 1 review comment, which has no block fingerprints. The plan's stamp
 * identifies the plan's blocks. Anyone may have written a listed risk or doc, so those are kept.
 */
export function isOursInV1Review(comment: string): (block: Block) => boolean {
  const { provenance, blocks } = new Body(comment);
  const frame = [
    ...blocks.slice(0, 2),
    ...blocks.filter(({ source }) => ALL_PHRASES.some(({ noNotes }) => source === noNotes)),
  ];
  return (block) =>
    block.kind === "stamp" ||
    frame.some(({ content }) => content === block.content) ||
    PART_NAMES.some((part) => provenance.isOurs(block, part));
}

export function printReply(remark: Comment, answer: string, { review }: Phrases): string {
  const characters = Array.from(remark.body.trim());
  const quote =
    characters.length > MAX_QUOTE
      ? escapeText(`${characters.slice(0, MAX_QUOTE).join("").replace(/\s+/g, " ")}…`)
      : characters.join("");
  return [
    `${COMMENT_LEAD} ${review.reply(escapeText(remark.author.replace(/\s+/g, " ")))} ${codeSpan(SEALS.reply + fingerprintOfRemark(remark))}`,
    quote.replace(/^/gm, "> "),
    answer.trim(),
  ].join("\n\n");
}

/** People's comments that neither the review comment nor a reply covers. An edited comment counts as new. */
export function unansweredRemarks({ comments }: Pick<Ticket, "comments">): Comment[] {
  const seen = new Set(
    comments.flatMap(({ body }) => sealOf(body, SEALS.review) ?? sealOf(body, SEALS.reply) ?? []),
  );
  return peoplesComments(comments).filter(
    (remark) => !remark.isBot && !seen.has(fingerprintOfRemark(remark)),
  );
}

export function repliesIn({ comments }: Pick<Ticket, "comments">): Comment[] {
  return comments.filter(({ body }) => sealOf(body, SEALS.reply));
}

export function fingerprintOfRemark({ id, body }: Comment): string {
  return fingerprintOfText(id + compactTextOfMarkdown(body));
}

/** Reads the seal only from the end of the first line, since the rest may quote anything. */
function sealOf(body: string, seal: string): string[] | undefined {
  const printed = new RegExp(`^${COMMENT_LEAD} .*\`${seal}(\\w*)\` *(\r?\n|$)`).exec(body)?.[1];
  return printed === undefined ? undefined : fingerprintsIn(printed);
}
