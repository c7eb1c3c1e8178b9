// A ticket's requirements, numbered, for a plan's goals to cover.

import type { ListItem, RootContent, TableRow } from "mdast";
import { toString } from "mdast-util-to-string";
import { readMarkdown } from "../markdown/parse";
import { isHeadingLike } from "../markdown/sections";
import { escapeText, printMarkdown, unitsOf } from "../markdown/syntax";
import { peoplesComments, type Ticket } from "../ticket";
import { peoplesText } from "./body";
import { withoutBoilerplate } from "./boilerplate";
import { requirementsIn } from "./requirements";
import type { PlanText } from "./schema";

export interface Criterion {
  /** Markdown, in its author's words. */
  text: string;
  /** Set if its author listed it as one. The others are sentences that only read like one. */
  isListed?: boolean;
  /** Set if its box is ticked. It keeps its number, and needs no goal. */
  isDone?: boolean;
  /** Set on a template's own text, which is here only because a saved plan has counted it. */
  isBoilerplate?: boolean;
}

/** An item or a table's row that may be a criterion. */
interface ListEntry {
  node: ListItem | TableRow;
  words: string;
  /** The nearest heading above it. */
  heading: string;
  /** Whether a heading or a label says that it is one. If not, it has a tick box. */
  isCriterion: boolean;
}

/** Nobody traces more by hand, so a longer checklist is cut. */
export const MAX_CRITERIA = 40;
const CRITERIA_HEADING =
  /accept|requirement|criteri|definition of done|done when|^(ACs?|DoD)\b|요구|(완료|인수|수용|수락) ?(조건|기준)|\b(should|must):$/i;
const OTHER_HEADING = /non[- ]?goal|scope|note|link|reference|example|question|제외|참고/i;
const LABELLED = /^(?:AC|REQ|FR|R)[- ]?\d+\**[:.)]/;
/** A comment's "please have a look" or "I should know by Friday" asks nothing of the code. */
const DEMAND = /^(?!(I|you)\b).*(\b(must|should|shall)\b|야 ?(한다|합니다|함|해요))/is;

/** The description's own list, or failing that its sentences that ask for something; then what comments add. */
export function criteriaOf(
  ticket: Ticket,
  read: (markdown: string, limit: number) => Criterion[] = criteriaIn,
): Criterion[] {
  const limit = 2 * MAX_CRITERIA;
  const ofComments = peoplesComments(ticket.comments).flatMap(({ body }) =>
    read(body, limit).filter(({ text, isListed }) => isListed ?? DEMAND.test(text)),
  );
  return [...read(peoplesText(ticket), limit), ...ofComments]
    .slice(0, limit)
    .filter(({ text }, index, all) => all.findIndex((other) => other.text === text) === index)
    .slice(0, MAX_CRITERIA);
}

/** No more than `limit` items of a list are printed. */
export function criteriaIn(markdown: string, limit = Infinity): Criterion[] {
  const listed = listedAmong(listEntriesIn(withoutBoilerplate(markdown)), limit);
  return listed.length > 0 ? listed : requirementsIn(markdown).wanted.map((text) => ({ text }));
}

/** Whether a plan speaks of requirements by number at all. */
export function isTraced({ goals, deferred = [] }: PlanText): boolean {
  return deferred.length > 0 || goals.some(({ covers = [] }) => covers.length > 0);
}

/** The entries that are said to be criteria, or failing those the tick boxes. */
export function listedAmong(entries: ListEntry[], limit: number): Criterion[] {
  const declared = entries.filter(({ isCriterion }) => isCriterion);
  return (declared.length > 0 ? declared : entries).slice(0, limit).map(({ node, words }) => {
    if (node.type === "tableRow") return { text: escapeText(words), isListed: true };
    const isDone = node.checked === true || isStruckOut(node.children[0]);
    return { text: printMarkdown(node.children), isListed: true, ...(isDone && { isDone }) };
  });
}

export function listEntriesIn(markdown: string): ListEntry[] {
  const entries: ListEntry[] = [];
  /** The headings that the present block stands under, by their depth. */
  let headings: string[] = [];
  for (const unit of unitsOf(readMarkdown(asMarkdownLists(markdown.normalize())))) {
    const heading = headingIn(unit);
    // A subheading, such as "API" below "Acceptance criteria", does not end the criteria. One such as "Out of scope" does.
    if (heading) {
      headings = Object.assign(headings.slice(0, heading.depth), { [heading.depth]: heading.text });
    }
    const nearest = headings.at(-1) ?? "";
    const isUnderCriteria =
      headings.some((text) => CRITERIA_HEADING.test(text)) && !OTHER_HEADING.test(nearest);
    for (const node of unit.type === "table" && isUnderCriteria ? unit.children.slice(1) : []) {
      const words = node.children.map((cell) => toString(cell)).join(" · ");
      entries.push({ node, words, heading: nearest, isCriterion: true });
    }
    if (unit.type !== "listItem") continue;
    const words = toString(unit).trim();
    const isCriterion = isUnderCriteria || LABELLED.test(words);
    if (words && (isCriterion || typeof unit.checked === "boolean")) {
      entries.push({ node: unit, words, heading: nearest, isCriterion });
    }
  }
  return entries;
}

/** Lists and headings as people paste them from Jira or a word processor, or label them by hand. */
function asMarkdownLists(text: string): string {
  return text
    .replace(/^h([1-6])\. /gm, (_, depth: string) => `${"#".repeat(Number(depth))} `)
    .replace(/^[ \t]*[•▪◦·][ \t]*/gm, "- ")
    .replace(new RegExp(`^(?=\\**${LABELLED.source.slice(1)})`, "gm"), "- ");
}

/** Saving a plan quotes a short description's headings. A line that leads into a list serves as one too, below any real one. */
function headingIn(unit: RootContent): { text: string; depth: number } | undefined {
  const block = (unit.type === "blockquote" && unit.children[0]) || unit;
  if (block.type !== "heading" && block.type !== "paragraph") return undefined;
  const text = toString(block).trimEnd().split("\n").at(-1) ?? "";
  if (block.type === "heading") return { text, depth: block.depth };
  return isHeadingLike(block) || (text.endsWith(":") && text.length <= 60) ? { text, depth: 7 } : undefined;
}

function isStruckOut(block: RootContent | undefined): boolean {
  return block?.type === "paragraph" && block.children.every(({ type }) => type === "delete");
}
