// What is left of a description that the user has chosen to overwrite.

import type { Nodes } from "mdast";
import { containedBlocks } from "../markdown/prose";
import { compactTextOfMarkdown, printMarkdown } from "../markdown/syntax";
import { blocksOf, textOf, type Block } from "../merge/blocks";
import type { Phrases } from "../phrases";
import type { Body } from "./body";
import { criteriaIn, isTraced } from "./criteria";
import { requirementsIn } from "./requirements";
import type { Plan } from "./schema";

/** Matches an attachment: a Linear or GitHub upload URL, our text for a Jira attachment, or a media tag. */
const UPLOAD =
  /https:\/\/(uploads\.linear\.app|[\w-]*user-images\.githubusercontent\.com|github\.com\/(user-attachments|[\w.-]+\/[\w.-]+\/(assets|files)))\/|\[Attachment |<(img|video|audio|linear-embed)\b/i;

/** Holds no block, tag or link, so it can be carried as it was written. */
const PLAIN_LINE = /^\p{L}[^\n<[]*$/u;

/**
 * Removes only the text that existed when the user chose to overwrite (`chosenFor`). Newer text, pictures,
 * videos and files are `kept`. Requirements in the removed text are `carried` over without relying on the
 * model.
 */
export function overwritten(
  body: Body,
  chosenFor: string,
  plan: Plan,
  phrases: Phrases,
): { kept: string; carried: string } {
  const seen = new Set(blocksOf(chosenFor).map(({ content }) => content));
  const theirs = body.blocks.filter((block) => block.kind !== "stamp" && !body.isOurs(block));
  const newer = theirs.filter(({ content }) => !seen.has(content));
  const attachments = theirs.filter(hasAttachment);
  const staying = [...newer, ...newer.map(({ heading }) => heading), ...attachments];
  const isKept = new Set([...staying, ...definitionsFor(staying, theirs)]);
  const going = theirs.filter(
    (block) => block.kind === "heading" || !(isKept.has(block) || body.isPlanEntry(block)),
  );
  return {
    kept: textOf(theirs.filter((block) => isKept.has(block))),
    carried: carriedRequirements(textOf(going), plan, phrases),
  };
}

function hasAttachment({ source, node }: Block): boolean {
  const hasImage = nodesIn(node).some(({ type }) => type === "image" || type === "imageReference");
  return node.type !== "code" && (hasImage || UPLOAD.test(source));
}

/** The `[label]: url` definitions that the reference-style links and images in `blocks` need. */
function definitionsFor(blocks: (Block | undefined)[], all: Block[]): Block[] {
  const nodes = blocks.flatMap((block) => (block ? nodesIn(block.node) : []));
  const names = new Set(nodes.flatMap((node) => ("referenceType" in node ? [node.identifier] : [])));
  return all.filter(({ node }) => node.type === "definition" && names.has(node.identifier));
}

function nodesIn(node: Nodes): Nodes[] {
  return [node, ...("children" in node ? node.children.flatMap(nodesIn) : [])];
}

function carriedRequirements(text: string, plan: Plan, phrases: Phrases): string {
  // A draft's goals are worked out from people's text each time, so that text must stay.
  const stated = plan.isDraft
    ? ""
    : [plan.background, ...plan.goals.map(({ behavior }) => behavior), ...plan.nonGoals]
        .map(compactTextOfMarkdown)
        .join("\n");
  const { wanted, excluded } = requirementsIn(text);
  const isUnstated = (requirement: string) => !stated || !stated.includes(compactTextOfMarkdown(requirement));
  // The goals name these by number, so all of them stay, in their order.
  const numbered = isTraced(plan) ? criteriaIn(text).map((criterion) => criterion.text) : [];
  const gists = new Set(numbered.map(compactTextOfMarkdown));
  const isNumbered = (requirement: string) => gists.size > 0 && gists.has(compactTextOfMarkdown(requirement));
  const others = wanted.filter((requirement) => !isNumbered(requirement) && isUnstated(requirement));
  return [
    ...(numbered.length > 0
      ? [...others.map(contained), ...listUnder(phrases.carriedRequirements, numbered, true)]
      : listUnder(phrases.carriedRequirements, others, false)),
    ...listUnder(phrases.carriedExclusions, excluded.filter(isUnstated), false),
  ].join("\n\n");
}

function listUnder(lead: string, texts: string[], isOrdered: boolean): string[] {
  const items = texts.map((text, index) => {
    const marker = isOrdered ? `${index + 1}. ` : "- ";
    return marker + contained(text).replace(/\n(?=.)/g, `\n${" ".repeat(marker.length)}`);
  });
  return items.length > 0 ? [lead, items.join("\n")] : [];
}

function contained(text: string): string {
  return PLAIN_LINE.test(text) ? text : printMarkdown(containedBlocks(text));
}
