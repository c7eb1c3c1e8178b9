import { unique } from "../../core/collections";
import { isProse, looksLikePath } from "../../core/file-roles";
import { splitProse } from "../../core/markdown/prose";
import { codeSpan, escapeText, compactTextOfMarkdown } from "../../core/markdown/syntax";
import { stripPlan } from "../../core/plan/body";
import { requirementsIn } from "../../core/plan/requirements";
import { savedPlanOf } from "../../core/plan/saved";
import { sealsOf } from "../../core/plan/seal";
import type { Ticket } from "../../core/ticket";
import type { Document } from "../../explore/evidence";
import type { Repository } from "../../explore/repository";
import type { JobContext } from "../../pipeline/job-context";
import { listedIn, LISTS } from "../shared/lists";

const MAX_PAGES = 4;
/** A requirement as `spec` and `doc` print it. */
const NUMBERED_REQUIREMENT = /(?<=^[-*] )\*\*R\d+\*\* .*/gm;

export interface Sources {
  folder: string;
  /** The README that the ticket links. */
  linked: string | undefined;
  pages: Document[];
}

export interface Requirement {
  text: string;
  /** Markdown. */
  source: string;
}

/** The specifications and plans in the repository that the ticket names. */
export async function pagesOf(
  { description }: Ticket,
  folder: string,
  repository: Repository,
): Promise<Document[]> {
  const named = splitProse(description).spans.filter(
    (path) =>
      looksLikePath(path) &&
      isProse(path) &&
      /spec|plan|brief|design|rfc/i.test(path) &&
      !path.startsWith(`${folder}/`),
  );
  const pages: Document[] = [];
  for await (const page of repository.readEach(unique(named).slice(0, MAX_PAGES))) pages.push(page);
  return pages;
}

/** The requirements parsed from tickets, then documents. A model may add more, but may not omit any. */
export function statedRequirements({ ticket, children, pages, facts }: JobContext<Sources>): Requirement[] {
  const from = (source: string) => (text: string) => ({ text, source });
  const plan = savedPlanOf(ticket)?.plan;
  const all = [
    ...[
      ...requirementsOf(ticket.description, sealsOf(ticket)),
      ...(plan && !plan.isDraft ? plan.goals.map(({ behavior }) => behavior) : []),
    ].map(from(escapeText(ticket.identifier))),
    ...children
      .filter(({ state }) => state.type !== "canceled")
      .flatMap((child) => requirementsOf(child.description).map(from(escapeText(child.identifier)))),
    ...pages.flatMap(({ title, text }) =>
      listedIn(text, LISTS.criteria, LISTS.edgeCases).map(from(escapeText(title))),
    ),
    ...facts.pages.flatMap(({ path, text }) =>
      (text.match(NUMBERED_REQUIREMENT) ?? listedIn(text, LISTS.criteria, LISTS.edgeCases)).map(
        from(codeSpan(path)),
      ),
    ),
  ].map(({ text, source }) => ({ text: text.replace(/^\*\*R\d+\*\* /, ""), source }));
  const gists = all.map(({ text }) => compactTextOfMarkdown(text));
  return all.filter((_, index) => gists.indexOf(gists[index] ?? "") === index);
}

/** A description's acceptance criteria (or, without any, the requests in its text), then its edge cases. */
function requirementsOf(description: string, seals?: string[]): string[] {
  const criteria = listedIn(description, LISTS.criteria);
  return [
    ...(criteria.length > 0 ? criteria : requirementsIn(stripPlan(description, seals)).wanted),
    ...listedIn(description, LISTS.edgeCases),
  ];
}
