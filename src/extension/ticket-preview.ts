import * as vscode from "vscode";
import type { ListedTicket } from "../core/listing";
import { phrasesFor } from "../core/phrases";

const MAX_DESCRIPTION = 500;
export const PLAN_MARKS = { plan: { badge: "✓", name: "Planned" }, draft: { badge: "~", name: "Drafted" } };

/** All of it is appended as text, so that a ticket's links, images and HTML do nothing in a hover. */
export function previewOf(ticket: ListedTicket, description = ""): vscode.MarkdownString {
  const { identifier, title, state, priority, assignee, project, plan } = ticket;
  const facts = [
    state.name,
    phrasesFor("en").priorities[priority],
    assignee,
    project,
    plan && PLAN_MARKS[plan].name,
  ];
  const words = description.replace(/^#+ |\*\*|`/gm, "").trim();
  return new vscode.MarkdownString("**")
    .appendText(`${identifier} ${title}`.trim())
    .appendMarkdown("**\n\n")
    .appendText(facts.filter(Boolean).join(" · "))
    .appendMarkdown(words ? "\n\n---\n\n" : "")
    .appendText(words.length > MAX_DESCRIPTION ? `${words.slice(0, MAX_DESCRIPTION)}…` : words);
}
