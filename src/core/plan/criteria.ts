// A ticket's requirements, numbered, for a plan's goals to cover.

import type { RootContent } from "mdast";
import { toString } from "mdast-util-to-string";
import { parseMarkdown } from "../markdown/parse";
import { isHeadingLike } from "../markdown/sections";
import { escapeText, printMarkdown, unitsOf } from "../markdown/syntax";
import { peoplesComments, type Ticket } from "../ticket";
import { peoplesText } from "./body";
import { requirementsIn } from "./requirements";
import type { PlanText } from "./schema";

export interface Criterion {
  /** Markdown, in its author's words. */
  text: string;
  /** Set if its author listed it as one. The others are sentences that only read like one. */
  isListed?: boolean;
  /** Set if its box is ticked. It keeps its number, and needs no goal. */
  isDone?: boolean;
}

/** Nobody traces more by hand, so a longer checklist is cut. */
const MAX_CRITERIA = 40;
const CRITERIA_HEADING =
  /accept|requirement|criteri|definition of done|done when|^(ACs?|DoD)\b|요구|(완료|인수|수용|수락) ?(조건|기준)|\b(should|must):$/i;
const OTHER_HEADING = /non[- ]?goal|scope|note|link|reference|example|question|제외|참고/i;
const LABELLED = /^(?:AC|REQ|FR|R)[- ]?\d+\**[:.)]/;
/** Boxes under these are a form's questions to the reporter. */
const FORM_HEADING =
  /check ?list|before submitting|conduct|participat|contribut|terms|prerequisite|validations/i;
const FORM_ANSWER = /^I('ve|'m| have| am| agree| searched| checked| would like to (submit|work))\b/i;
/** A comment's "please have a look" or "I should know by Friday" asks nothing of the code. */
const DEMAND = /^(?!(I|you)\b).*(\b(must|should|shall)\b|야 ?(한다|합니다|함|해요))/is;

/** The description's own list, or failing that its sentences that ask for something; then what comments add. */
export function criteriaOf(ticket: Ticket): Criterion[] {
  const ofComments = peoplesComments(ticket.comments).flatMap(({ body }) =>
    criteriaIn(body).filter(({ text, isListed }) => isListed ?? DEMAND.test(text)),
  );
  const all = [...criteriaIn(peoplesText(ticket)), ...ofComments];
  return all
    .slice(0, 2 * MAX_CRITERIA)
    .filter(({ text }, index) => all.findIndex((other) => other.text === text) === index)
    .slice(0, MAX_CRITERIA);
}

export function criteriaIn(markdown: string): Criterion[] {
  const { underHeading, boxes } = listsIn(markdown);
  const listed = underHeading.length > 0 ? underHeading : boxes;
  if (listed.length > 0) return listed;
  return requirementsIn(markdown).wanted.flatMap((text) => (FORM_ANSWER.test(text) ? [] : { text }));
}

/** Whether a plan speaks of requirements by number at all. */
export function isTraced({ goals, deferred = [] }: PlanText): boolean {
  return deferred.length > 0 || goals.some(({ covers = [] }) => covers.length > 0);
}

function listsIn(markdown: string): Record<"underHeading" | "boxes", Criterion[]> {
  const underHeading: Criterion[] = [];
  const boxes: Criterion[] = [];
  /** The headings that the present block stands under, by their depth. */
  let headings: string[] = [];
  for (const unit of unitsOf(parseMarkdown(asMarkdownLists(markdown.normalize())).children)) {
    const heading = headingIn(unit);
    // A subheading, such as "API" below "Acceptance criteria", does not end the criteria. One such as "Out of scope" does.
    if (heading) {
      headings = Object.assign(headings.slice(0, heading.depth), { [heading.depth]: heading.text });
    }
    const nearest = headings.at(-1) ?? "";
    const isUnderCriteria =
      headings.some((text) => CRITERIA_HEADING.test(text)) && !OTHER_HEADING.test(nearest);
    if (unit.type === "table" && isUnderCriteria) {
      underHeading.push(
        ...unit.children.slice(1).map((row) => ({
          text: escapeText(row.children.map((cell) => toString(cell)).join(" · ")),
          isListed: true,
        })),
      );
    }
    if (unit.type !== "listItem") continue;
    const words = toString(unit).trim();
    const isBox = typeof unit.checked === "boolean" && !FORM_HEADING.test(nearest);
    const isCriterion = isUnderCriteria || LABELLED.test(words);
    if (!words || FORM_ANSWER.test(words) || !(isBox || isCriterion)) continue;
    const isDone = unit.checked === true || isStruckOut(unit.children[0]);
    const criterion = { text: printMarkdown(unit.children), isListed: true, ...(isDone && { isDone }) };
    (isCriterion ? underHeading : boxes).push(criterion);
  }
  return { underHeading, boxes };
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
