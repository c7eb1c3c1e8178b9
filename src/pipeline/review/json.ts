// A run as JSON, for the command line and the MCP server.

import { approvedChanges, labelOf, type Change } from "../../core/changes";
import { problem, problemsIn, type Finding } from "../../core/checks/finding";
import { isPending } from "../../core/ticket";
import { blockersOf } from "../../writes/blockers";
import type { Proposal } from "../proposal";
import type { RunState } from "../state";
import { fieldsAfter } from "./outcome";

export function describeFindings(findings: Finding[]) {
  return {
    problems: problemsIn(findings).map(({ kind, message, path }) => ({ kind, message, path })),
    warnings: findings.filter(({ severity }) => severity === "warning").map(({ message }) => message),
  };
}

/** A job's refusal of a ticket is listed as a problem, for callers that check only `problems`. */
export function findingsOf({ warnings, review, outcome, failure }: RunState) {
  const isRefused = failure?.kind === "no-plan" || failure?.kind === "not-ready";
  const refusal = review?.refusal === undefined ? [] : [problem("not-ready", review.refusal)];
  const found = describeFindings(
    isRefused
      ? [problem(failure.kind, failure.message)]
      : [...refusal, ...(review ? [...blockersOf(review), ...review.findings] : [])],
  );
  return {
    problems: found.problems,
    warnings: [...warnings, ...found.warnings, ...(outcome?.warnings ?? [])],
  };
}

export function jsonOf(state: RunState, { reportsMetadata }: { reportsMetadata?: boolean }): object {
  const { review, ticket, outcome, failure, usage, author } = state;
  return {
    identifier: ticket && !isPending(ticket) ? ticket.identifier : null,
    url: ticket?.url || null,
    ...(reportsMetadata ? metadataOf(state) : { status: review?.headline ?? null, ...review?.report }),
    body: review?.text ?? null,
    draft: review?.isDraft ?? false,
    files: review?.files ?? [],
    ...findingsOf(state),
    conflicts: review?.conflicts ?? [],
    removed: review?.going ?? [],
    changes: review ? approvedChanges(review).map(jsonOfChange) : [],
    saved: outcome !== null,
    created: (outcome?.created ?? []).map(({ identifier, title, url }) => ({ identifier, title, url })),
    ...(outcome?.pullRequest && { pullRequestUrl: outcome.pullRequest }),
    model: author,
    usage,
    ...(failure && { error: failure }),
  };
}

export function metadataOf({ review, ticket, outcome }: RunState): object {
  const fields = outcome ? ticket : review && ticket && fieldsAfter(review, ticket);
  return {
    tier: review?.summary.find(({ key }) => key === "tier")?.value ?? null,
    priority: fields?.priority ?? null,
    estimate: fields?.estimate ?? null,
    ...traceOf(review),
  };
}

export function traceOf(review: Pick<Proposal, "requirements" | "impact"> | null) {
  return {
    requirements: (review?.requirements ?? []).map(({ text, goals, deferred }) => ({
      text,
      goals,
      deferred,
    })),
    impact: (review?.impact ?? []).flatMap(({ symbol, users }) =>
      users.map(({ path, line, status }) => ({ symbol, path, line, status })),
    ),
  };
}

export function jsonOfChange(change: Change): object {
  return { ...detailsOf(change), ...("on" in change && change.on && { ticket: change.on.identifier }) };
}

function detailsOf(change: Change): object {
  switch (change.kind) {
    case "comment":
      return {
        kind: change.kind,
        body: change.body,
        ...(change.replaces && { replaces: change.replaces.id }),
      };
    case "create": {
      const { kind, title, description, estimate = null, parent, reason } = change;
      return { kind, title, description, estimate, isSubTicket: parent !== undefined, reason };
    }
    case "file":
      return {
        kind: change.kind,
        path: change.path,
        text: change.after,
        isNew: change.before === null,
        ...(change.movedFrom && { movedFrom: change.movedFrom.path }),
      };
    case "label":
      return {
        kind: change.kind,
        name: change.name,
        reason: change.reason,
        ...(change.isNew && { isNew: true }),
      };
    case "milestone":
      return {
        kind: change.kind,
        name: change.name,
        project: change.to === null ? null : labelOf(change, change.to),
      };
    case "pullRequest": {
      const { kind, name: branch, base, title, body, reason } = change;
      return { kind, branch, base, title, body, reason };
    }
    case "commit":
    case "unlabel":
    case "branch":
      return { kind: change.kind, name: change.name, reason: change.reason };
    case "update": {
      const { kind, field, from, to, reason, choices } = change;
      return { kind, field, from, to, reason, ...(choices.length > 0 && { label: labelOf(change, to) }) };
    }
  }
}
