import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { ListedTicket } from "../../core/listing";
import { PRIORITY_NAMES } from "../../core/ticket";
import { translated } from "../../core/words";

const MAX_DESCRIPTION = 500;
export const PLAN_MARKS = {
  plan: { badge: "✓", name: t`Planned` },
  draft: { badge: "~", name: t`Drafted` },
  stale: { badge: "!", name: t`Stale plan` },
};

/** The Markdown parser loads with the first hover, not with the editor. */
export async function previewOf(ticket: ListedTicket, description = ""): Promise<vscode.MarkdownString> {
  const [{ inertPreview }, { escapeText }] = await Promise.all([
    import("../../core/markdown/preview"),
    import("../../core/markdown/syntax"),
  ]);
  const { identifier, title, state, priority, assignee, project, plan } = ticket;
  const facts = [
    state.name,
    translated(PRIORITY_NAMES[priority] ?? ""),
    assignee,
    project,
    plan && PLAN_MARKS[plan].name,
  ];
  const head = `**${escapeText(`${identifier} ${title}`.trim())}**\n\n${escapeText(facts.filter(Boolean).join(" · "))}`;
  return new vscode.MarkdownString(
    description ? `${head}\n\n---\n\n${inertPreview(description, MAX_DESCRIPTION)}` : head,
  );
}
