import { sum } from "../collections";
import { peoplesText } from "../plan/body";
import { sharedTerms, termsIn, wordsBehind } from "../terms";
import type { Described, Ticket } from "../ticket";

/**
 * Reached by one word that is in both the ticket's title and the project's name, but by no other single word.
 */
const MIN_SCORE = 4;

/** The one or two projects that share the most words with a ticket. */
export function matchProjects(
  ticket: Ticket,
  projects: Described[],
): { project: Described; words: string[] }[] {
  const text = [ticket.title, ...ticket.labels, peoplesText(ticket)].join("\n");
  const [titleTerms, ticketTerms] = [termsIn(ticket.title), termsIn(text)];
  return projects
    .map((project) => {
      const nameTerms = termsIn(project.name);
      const shared = sharedTerms(termsIn(`${project.name} ${project.description}`), ticketTerms);
      const score = sum(shared.map((term) => (nameTerms.has(term) ? 2 : 1) * (titleTerms.has(term) ? 2 : 1)));
      return { project, shared, score };
    })
    .filter(({ score }) => score >= MIN_SCORE)
    .sort((left, right) => right.score - left.score)
    .slice(0, 2)
    .map(({ project, shared }) => ({ project, words: wordsBehind(shared, text).slice(0, 4) }));
}
