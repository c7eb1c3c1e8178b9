// Checks the proposed changes against what the tracker supports, so the review shows what cannot be saved.

import { t } from "@vscode/l10n";
import { hasEffect, isOwnUpdate, isUpdate, ofKind, type Change } from "../../core/changes";
import { problem, quoted, warning, type Finding } from "../../core/checks/finding";
import { unique } from "../../core/collections";
import { isLabelNamed, unlabelling } from "../../core/labels";
import { MASK, maskKeys } from "../../core/secrets";
import { firstStateOf, type Lacks, type Ticket } from "../../core/ticket";
import { translated } from "../../core/words";
import type { Tracker } from "../../trackers/tracker";
import { whyTooLong } from "../../writes/apply";
import type { TicketContext } from "../job-context";

interface Fitted {
  changes: Change[];
  findings: Finding[];
}

export function fitToTracker(proposed: Change[], subject: TicketContext, tracker: Tracker): Fitted {
  const each = [...proposed, ...leftoverLabels(proposed, subject.ticket, tracker)].map((change) =>
    fit(change, subject.ticket.team.lacks ?? {}),
  );
  const changes = each.flatMap((fitted) => fitted.changes);
  const lacking = new Map(
    each.flatMap(({ findings }) => findings).map((finding) => [finding.message, finding]),
  );
  return {
    changes,
    findings: [
      ...lacking.values(),
      ...changes.flatMap(maskFindings),
      ...lengthFindings(changes, tracker),
      ...descriptionFindings(changes, subject.ticket, tracker),
      ...newLabelFindings(changes, subject, tracker),
    ],
  };
}

/** Where states are labels, removes the old state's label that an interrupted `start` may have left. */
function leftoverLabels(changes: Change[], ticket: Ticket, tracker: Tracker): Change[] {
  const unchanged = changes
    .filter(isOwnUpdate)
    .find(({ field, from, to }) => field === "state" && from === to);
  const earlier = tracker.labelFor?.("state", firstStateOf(ticket.team, "unstarted")?.id ?? null);
  return unchanged && earlier && ticket.state.type === "started"
    ? unlabelling(ticket, earlier, unchanged.reason)
    : [];
}

/** An unsupported change is dropped with a warning, or is a problem if essential, like the description. */
function fit(change: Change, lacks: Lacks): Fitted {
  const without = (what: string, why: string, ...changes: Change[]): Fitted => ({
    changes,
    findings: [warning("tracker-lacks", `${what} ${why}`)],
  });
  const refused = (what: string, why: string): Fitted => ({
    changes: [change],
    findings: [problem("tracker-lacks", `${what} ${why}`)],
  });
  const supported: Fitted = { changes: [change], findings: [] };
  switch (change.kind) {
    case "update": {
      const why = change.on ? undefined : lacks[change.field];
      if (!why) return supported;
      if (change.field === "description") {
        return hasEffect(change) ? refused(t`The description cannot be saved.`, why) : supported;
      }
      const choices = change.choices.filter(({ value }) => value === change.from);
      const unchanged = { ...change, to: change.from, choices, reason: why };
      return hasEffect(change)
        ? without(t`The ${translated(change.field)} is left out.`, why, unchanged)
        : { changes: [unchanged], findings: [] };
    }
    case "comment":
      if (!lacks.comment) return supported;
      return change.purpose === "report"
        ? without(t`The comment is left out.`, lacks.comment)
        : refused(t`No comment can be posted.`, lacks.comment);
    case "label":
    case "unlabel":
      return lacks.label ? without(t`The label ${change.name} is left out.`, lacks.label) : supported;
    case "milestone":
      return lacks.milestone ? without(t`The milestone is left out.`, lacks.milestone) : supported;
    case "create": {
      if (lacks.create) return refused(t`No ticket can be made.`, lacks.create);
      if (change.parent && lacks.subTicket) return refused(t`No sub-ticket can be made.`, lacks.subTicket);
      const noEstimate = change.estimate !== undefined && lacks.estimate;
      const noOrder = Boolean(change.blockedBy?.length) && lacks.dependency;
      return {
        changes: [
          { ...change, ...(noEstimate && { estimate: undefined }), ...(noOrder && { blockedBy: [] }) },
        ],
        findings: [
          ...(noEstimate ? without(t`New tickets' estimates are left out.`, noEstimate).findings : []),
          ...(noOrder ? without(t`The links between new tickets are left out.`, noOrder).findings : []),
          ...(lacks.removal
            ? [warning("tracker-lacks", t`Undo will close new tickets, not delete them. ${lacks.removal}`)]
            : []),
        ],
      };
    }
    default:
      return supported;
  }
}

/** A model sees secrets masked, and may write the mask back over the real text. */
function maskFindings(change: Change): Finding[] {
  if (!isUpdate(change) && change.kind !== "file") return [];
  const [before, after] = isUpdate(change) ? [change.from, change.to] : [change.before, change.after];
  if (typeof before !== "string" || typeof after !== "string") return [];
  const maskOpening = MASK.slice(0, -1);
  const masksIn = (text: string) => text.split(maskOpening).length;
  const keysIn = (text: string) => masksIn(maskKeys(text)) - masksIn(text);
  return masksIn(after) > masksIn(before) && keysIn(after) < keysIn(before)
    ? [problem("masked", t`This puts ${MASK} in place of something that looked like a key. Check the diff.`)]
    : [];
}

function lengthFindings(changes: Change[], tracker: Tracker): Finding[] {
  return unique(changes.flatMap((change) => whyTooLong(change, tracker) ?? [])).map((why) =>
    problem("too-long", why),
  );
}

function descriptionFindings(changes: Change[], ticket: Ticket, tracker: Tracker): Finding[] {
  const description = changes.filter(isOwnUpdate).find(({ field }) => field === "description");
  if (!description) return [];
  const anchored = ticket.comments.filter(({ anchor }) => anchor).length;
  const message = t`Saving may detach the description's unresolved inline comments (${anchored}).`;
  return [
    ...(anchored > 0 ? [warning("inline-comments", message)] : []),
    ...((hasEffect(description) && tracker.cautionsFor?.(ticket, String(description.to))) || []),
  ];
}

function newLabelFindings(changes: Change[], { catalog }: TicketContext, tracker: Tracker): Finding[] {
  const names = [
    ...changes
      .filter(isUpdate)
      .filter(hasEffect)
      .map(({ field, to }) => tracker.labelFor?.(field, to)),
    ...ofKind(changes, "create").map(({ estimate = null }) => tracker.labelFor?.("estimate", estimate)),
  ].flatMap((name) => (name && !catalog.labels.some((label) => isLabelNamed(label, name)) ? [name] : []));
  if (names.length === 0) return [];
  const message = t`${tracker.name} keeps these fields as labels. Saving adds ${quoted(unique(names))} to its list, and undo leaves that list alone.`;
  return [warning("new-labels", message)];
}
