import { itemsIn, wordsOfItem } from "../../core/markdown/splice";
import { codeSpan, escapeText, gistOfMarkdown } from "../../core/markdown/syntax";
import { isProse, looksLikePath } from "../../core/paths";
import { splitProse } from "../../core/markdown/prose";
import { requirementsIn } from "../../core/plan/requirements";
import { savedPlanOf } from "../../core/plan/saved";
import { stripPlan } from "../../core/plan/strip";
import type { Ticket } from "../../core/ticket";
import type { Document } from "../../explore/evidence";
import type { Repository } from "../../explore/repository";
import type { Job } from "../../pipeline/playbook";
import { LISTS } from "../lists";

const MAX_PAGES = 4;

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
  for await (const page of repository.readEach([...new Set(named)].slice(0, MAX_PAGES))) pages.push(page);
  return pages;
}

/** What code can read as a requirement, the tracker's first. A model may add to these but not leave one out. */
export function statedRequirements({ ticket, children, pages, facts }: Job<Sources>): Requirement[] {
  const from = (source: string) => (text: string) => ({ text, source });
  const criteriaIn = (text: string) =>
    [LISTS.criteria, LISTS.edgeCases].flatMap((section) =>
      itemsIn(text, section).map((item) => wordsOfItem(item, text)),
    );
  const listed = (description: string) => {
    const items = criteriaIn(description);
    return items.length > 0 ? items : requirementsIn(stripPlan(description)).wanted;
  };
  const plan = savedPlanOf(ticket)?.plan;
  const all = [
    ...[
      ...listed(ticket.description),
      ...(plan && !plan.isDraft ? plan.goals.map(({ behavior }) => behavior) : []),
    ].map(from(escapeText(ticket.identifier))),
    ...children
      .filter(({ state }) => state.type !== "canceled")
      .flatMap((child) => listed(child.description).map(from(escapeText(child.identifier)))),
    ...pages.flatMap(({ title, text }) => criteriaIn(text).map(from(escapeText(title)))),
    ...facts.pages.flatMap(({ path, text }) =>
      (text.match(/(?<=^[-*] )\*\*R\d+\*\* .*/gm) ?? []).map(from(codeSpan(path))),
    ),
  ].map(({ text, source }) => ({ text: text.replace(/^\*\*R\d+\*\* /, ""), source }));
  const gists = all.map(({ text }) => gistOfMarkdown(text));
  return all.filter((_, index) => gists.indexOf(gists[index] ?? "") === index);
}
