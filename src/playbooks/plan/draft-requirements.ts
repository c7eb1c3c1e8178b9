// What a draft repeats of the ticket as its goals and non-goals. The rest stays in the ticket's own text.

import { readMarkdown } from "../../core/markdown/parse";
import { escapeText, sourceOf, unitsOf } from "../../core/markdown/syntax";
import type { Phrases } from "../../core/phrases";
import { MAX_CRITERIA } from "../../core/plan/criteria";
import { planSections } from "../../core/plan/layout";
import { gistOf, requirementsIn, type Requirements } from "../../core/plan/requirements";
import { peoplesComments } from "../../core/ticket";
import { isOverwriting, type PlanJob } from "./state";

/** In characters: of one requirement with its example, and of all the goals or all the non-goals. */
const MAX_LENGTH = 2000;
const MAX_TOTAL_LENGTH = 8000;
const ITEM_MARKER = /^(?:[-+*]|\d+[.)])\s+(?:\[[ xX]\]\s)?/;

/** `theirs` is what people wrote in the description. The `remarks` say how much is not repeated. */
export function draftRequirements(job: PlanJob, theirs: string): Requirements & { remarks: string[] } {
  const { ticket, decisions, phrases } = job;
  const found = [theirs, ...peoplesComments(ticket.comments).map(({ body }) => body)].map(requirementsIn);
  const underGoals = isOverwriting(job) ? [] : gistsUnderGoals(theirs);
  const stated = found.flatMap(({ wanted }) => wanted);
  const hasNone = stated.length === 0 && underGoals.length === 0;
  const wanted = notAmong(underGoals, hasNone ? [escapeText(ticket.title)] : stated);
  const excluded = found.flatMap((one) => one.excluded);
  const answered = decisions
    .flatMap(({ freeText }) => freeText)
    .flatMap((text) => requirementsIn(escapeText(text)).excluded);

  const [goals, nonGoals] = [readablePart(wanted, phrases), readablePart(excluded, phrases)];
  const remark = (shown: string[], all: string[], say: Phrases["draft"]["requirementsLeft"]) =>
    shown.length < all.length ? [say(shown.length, all.length - shown.length)] : [];
  return {
    wanted: goals,
    excluded: [...nonGoals, ...answered],
    remarks: [
      ...remark(goals, wanted, phrases.draft.requirementsLeft),
      ...remark(nonGoals, excluded, phrases.draft.exclusionsLeft),
    ],
  };
}

function gistsUnderGoals(description: string): string[] {
  return planSections(readMarkdown(description))
    .flatMap(({ part, blocks }) => (part === "goals" ? unitsOf(blocks) : []))
    .map((unit) => gistOf(sourceOf(unit, description).replace(ITEM_MARKER, "")));
}

/** The distinct requirements whose words are in none of `gists`. */
function notAmong(gists: string[], requirements: string[]): string[] {
  const [whole, joined] = [new Set(gists), gists.join("\n")];
  return [...new Map(requirements.map((text) => [gistOf(text), text]))]
    .filter(([gist]) => !whole.has(gist) && !joined.includes(gist))
    .map(([, text]) => text);
}

function readablePart(requirements: string[], phrases: Phrases): string[] {
  let length = 0;
  return requirements
    .slice(0, MAX_CRITERIA)
    .map((text) => shortened(text, phrases))
    .filter((text) => (length += text.length) <= MAX_TOTAL_LENGTH);
}

/** Keeps the start of the first block, so that no code block or table is cut open. */
function shortened(requirement: string, { draft }: Phrases): string {
  if (requirement.length <= MAX_LENGTH) return requirement;
  const [lead = ""] = requirement.replace(/^(```|~~~).*\n/, "").split("\n", 1);
  return `${lead.replace(/(?<=^.{300}).*/u, "")} ${draft.shortened}`;
}
