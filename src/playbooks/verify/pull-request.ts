import { t } from "@vscode/l10n";
import type { Change } from "../../core/changes";
import { findingsAmong, warning, type Finding } from "../../core/checks/finding";
import { labelling, STAGE_LABELS, unlabelling } from "../../core/labels";
import { containedBlocks } from "../../core/markdown/prose";
import { codeSpan, escapeText, printList, printMarkdown } from "../../core/markdown/syntax";
import type { Phrases } from "../../core/phrases";
import type { JobContext } from "../../pipeline/job-context";
import type { CommandRun } from "../../store/drafts";
import type { Judgement } from "./judgement";
import type { Progress } from "./progress";

export interface PullRequest {
  title: string;
  body: string;
}

/** Code lists the files, the gaps and the test run. A model adds only words about them. */
export function pullRequestFor(judgement: Judgement, job: JobContext<Progress>): PullRequest {
  const { ticket, facts, phrases } = job;
  const changes = facts.changed.map(({ path, change }) => {
    const what = judgement.changes.find((described) => described.path === path)?.what;
    return `**${phrases.labels[change]}** ${codeSpan(path)}${what ? `: ${what}` : ""}`;
  });
  const gaps = facts.files.flatMap(({ path, change, status }) => {
    if (status === "missing") {
      return [phrases.pullRequest.missing(codeSpan(path), phrases.labels[change].toLowerCase())];
    }
    return status === "unplanned" ? [phrases.pullRequest.unplanned(codeSpan(path))] : [];
  });
  const listOrNone = (items: string[]) => printList(items.map(containedBlocks)) || phrases.noNotes;
  const body = [
    "## Summary",
    printMarkdown(containedBlocks(judgement.summary)) ||
      `${escapeText(ticket.title)}\n\n${phrases.pullRequest.planned}`,
    printList(goalsOf(judgement, job).map(containedBlocks)),
    "## Changes",
    listOrNone(changes),
    "## Deviations from the plan",
    listOrNone([...gaps, ...judgement.deviations]),
    "## Tests",
    testsOf(job),
    escapeText(`Closes ${ticket.identifier}`),
  ];
  return { title: `${ticket.identifier}: ${ticket.title}`, body: body.filter(Boolean).join("\n\n") };
}

/** The optional change that opens the pull request, if the tracker can. Ticking it also sets labels. */
export function pullRequestOffer(
  { title, body }: PullRequest,
  job: JobContext<Progress>,
): { changes: Change[]; findings: Finding[] } {
  const { ticket, facts, phrases, opted, mayOpenPullRequest } = job;
  if (!mayOpenPullRequest || !facts.branch) return { changes: [], findings: [] };
  const { name, base, commit, isPushed, hasUncommittedWork } = facts.branch;
  const reason = phrases.reasons.pullRequest(base);
  const offer: Change = { kind: "pullRequest", id: "pullRequest", name, base, commit, title, body, reason };
  if (!opted.includes(offer.id)) return { changes: [offer], findings: [] };
  const { pullRequestOpened, inProgress, reviewReady } = STAGE_LABELS;
  const why = phrases.reasons.pullRequestOpened;
  return {
    changes: [
      offer,
      ...labelling(ticket, pullRequestOpened, why),
      ...[inProgress, reviewReady].flatMap((label) => unlabelling(ticket, label, why)),
    ],
    findings: findingsAmong([
      !isPushed && warning("unpushed", t`Push \`${name}\` first: \`git push -u origin HEAD\`.`),
      hasUncommittedWork &&
        warning("uncommitted", t`The pull request will lack the uncommitted changes that it describes.`),
      ...(ticket.pullRequests ?? []).map((url) =>
        warning("pull-request", t`A pull request is already open: ${url}`),
      ),
    ]),
  };
}

export function describeRun(
  { command, commit, hasUncommittedWork, exitCode }: CommandRun,
  { pullRequest }: Phrases,
): string {
  const at = codeSpan(commit?.slice(0, 12) ?? "?");
  const state = hasUncommittedWork ? pullRequest.dirty(at) : at;
  return exitCode === 0
    ? pullRequest.passed(codeSpan(command), state)
    : pullRequest.failed(codeSpan(command), state, exitCode);
}

function goalsOf({ goals }: Judgement, { facts, phrases }: JobContext<Progress>): string[] {
  return facts.saved.plan.goals.map(({ behavior }, index) => {
    const judged = goals.find(({ goal }) => goal === index + 1);
    if (!judged) return `**G${index + 1}** ${behavior}`;
    const places = judged.evidence.map(({ path, line }) => codeSpan(line ? `${path}:${line}` : path));
    const evidence = places.length > 0 ? ` (${places.join(", ")})` : "";
    return `**G${index + 1}** ${behavior}\n\n- **${phrases.pullRequest[judged.verdict]}**: ${judged.reason.replace(/\s+/g, " ")}${evidence}`;
  });
}

function testsOf({ commandRun, facts, phrases }: JobContext<Progress>): string {
  if (commandRun) return describeRun(commandRun, phrases);
  const { command } = facts.saved.plan.tests;
  return command ? phrases.pullRequest.notRun(codeSpan(command)) : phrases.pullRequest.noCommand;
}
