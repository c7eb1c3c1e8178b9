import prompt from "../../../prompts/hand-off.md";
import type { BranchChange } from "../../core/changes";
import { codeBlock } from "../../core/markdown/document";
import type { Ticket } from "../../core/ticket";
import { describeChanged } from "../../core/plan/changed-file";
import type { Inspection } from "../check/inspection";
import { latestHandOff } from "../shared/orchestra/hand-off";

/** The ticket and its plan as a coding agent should receive them. */
export function handOffBrief(
  { identifier, title, description }: Ticket,
  { saved, drift }: Inspection,
  branch: BranchChange | undefined,
  additions: (string | false | undefined)[],
): string {
  const parts = [
    prompt.trim(),
    branch &&
      branch.startPoint !== "HEAD" &&
      "Part of the work may already be on this branch. Look at its commits and changes first, and go on from there.",
    drift.changed.length > 0 &&
      `These files have changed since the plan was written, so read them before you trust it: ${describeChanged(drift.changed)}.`,
    ...additions,
    `# ${identifier} ${title}`,
    description,
    saved.text !== description && saved.text,
  ];
  return `${parts.filter(Boolean).join("\n\n")}\n`;
}

export function handOffNote({ comments }: Ticket): string | undefined {
  const summary = latestHandOff(comments)?.summary;
  return summary && `Read the last stage's hand-off first:\n\n${codeBlock(JSON.stringify(summary), "json")}`;
}
