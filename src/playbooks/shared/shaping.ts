// What the jobs that write tickets share.

import { t } from "@vscode/l10n";
import groundRules from "../../../prompts/ground-rules.md";
import type { CreateChange } from "../../core/changes";
import { problem, quoted, warning, type Finding } from "../../core/checks/finding";
import { openSections, paragraphs, splitTitle } from "../../core/markdown/document";
import { parseMarkdown } from "../../core/markdown/parse";
import { escapeText, compactTextOfMarkdown, rangeOf } from "../../core/markdown/syntax";
import { planSections } from "../../core/plan/layout";
import { stampOf } from "../../core/plan/stamp";
import { isOpen, NEW_TICKET, peoplesComments } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import { keyHash } from "../../store/files";
import { SIGNATURE } from "./orchestra/stage";

export function withGroundRules(prompt: string): string {
  return prompt.replace("{{ground rules}}", () => groundRules.trim());
}

export const noFacts = () => Promise.resolve(null);

export function templateInstructions(titles: readonly string[], { template }: JobContext): string[] {
  const open = openSections(titles, template);
  return open.length > 0 ? [`The team also wants these under \`sections\`: ${quoted(open)}.`] : [];
}

/** The change that creates a ticket from `text`, whose first line is the title. */
export function ticketCreation(text: string, reason: string): CreateChange {
  const { title, body } = splitTitle(text);
  return { kind: "create", id: NEW_TICKET, title, description: body, reason };
}

export function checkTitle(text: string): Finding[] {
  return splitTitle(text).title ? [] : [problem("no-title", t`The first line must be the ticket's title.`)];
}

export function closedTicketWarnings({ ticket }: JobContext): Finding[] {
  return isOpen(ticket)
    ? []
    : [warning("closed-ticket", t`${ticket.identifier} is already ${ticket.state.name}.`)];
}

/** Whether people said these words: in the ticket, an attachment, or an answer of their own. */
export function appearsInUserText(
  words: string,
  { ticket, attachments, decisions }: JobContext,
  { orAssumed = false } = {},
): boolean {
  const answers = decisions
    .filter(({ assumed }) => orAssumed || !assumed)
    .flatMap(({ picked, freeText }) => [
      ...freeText,
      ...picked.flatMap(({ label, description }) => [label, description]),
    ]);
  const sources = [
    ticket.title,
    ticket.description,
    ...peoplesComments(ticket.comments).map(({ body }) => body),
    ...attachments.map(({ text }) => text),
    ...answers,
  ];
  const bare = (text: string) =>
    text
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = bare(words);
  return (
    wanted !== "" &&
    sources.some(
      (source) => bare(source).includes(wanted) || bare(compactTextOfMarkdown(source)).includes(wanted),
    )
  );
}

/** Where to insert a section: before any stamped plan, or else before trailing `Skill-Version` lines. */
export function endOfRequirements(body: string): number {
  const first = stampOf(body) && planSections(parseMarkdown(body).children).find(({ part }) => part);
  if (first) return rangeOf(first.heading).start;
  const signature = [...body.matchAll(SIGNATURE)].find(
    ({ index }) => !body.slice(index).replace(SIGNATURE, "").trim(),
  );
  return signature?.index ?? body.length;
}

/** A placeholder id for a ticket with this title, used until the ticket is created. */
export function pendingIdFor(title: string): string {
  return NEW_TICKET + keyHash(title).slice(0, 12);
}

/** Blocked-by links are set only on new tickets, so the user must add one to an existing ticket. */
export function missingLink(identifier: string): Finding {
  return warning("link-missing", t`${identifier} now waits for a new ticket. Add that link in the tracker.`);
}

/** The request's full text: the description, preceded by the title unless the description repeats it. */
export function requestText({ ticket: { title, description } }: JobContext): string {
  const isRepeated = description.toLowerCase().includes(title.slice(0, 20).toLowerCase());
  return paragraphs(!isRepeated && escapeText(title), description);
}
