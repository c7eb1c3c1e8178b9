import type { RootContent } from "mdast";
import { gistOf, parseMarkdown, printMarkdown, sourceOf, unitsOf } from "../markdown/syntax";
import { planSections } from "./layout";
import { parsePlan } from "./parse";
import type { PlanText } from "./schema";
import { readStamp } from "./stamp";
import { stripPlan } from "./strip";

/**
 * The plan in a text that the user has edited, less what that text quotes from the description.
 * What they typed outside our sections joins the notes, so that laying the plan out anew loses none of it.
 */
export function planInEditedText(text: string, description: string): PlanText {
  const { plan } = parsePlan(text);
  const quoted = new Set(unitsIn(stripPlan(description)).map(gistOf));
  const isOwn = (unit: RootContent) => !quoted.has(gistOf(unit));
  const own = (markdown: string) =>
    unitsIn(markdown)
      .filter(isOwn)
      .map((unit) => sourceOf(unit, markdown))
      .join("\n\n");

  const { children } = parseMarkdown(text);
  const inSections = new Set(planSections(children).flatMap(({ part, blocks }) => (part ? blocks : [])));
  const stray = unitsOf(
    children.filter((block) => !inSections.has(block) && block.type !== "heading" && !readStamp(block)),
  );
  return {
    ...plan,
    nonGoals: plan.nonGoals.map(own).filter(Boolean),
    background: own(plan.background),
    notes: [
      ...plan.notes.map(own).filter(Boolean),
      ...stray.filter(isOwn).map((unit) => printMarkdown(unit.type === "listItem" ? unit.children : [unit])),
    ],
  };
}

function unitsIn(markdown: string): RootContent[] {
  return unitsOf(parseMarkdown(markdown).children);
}
