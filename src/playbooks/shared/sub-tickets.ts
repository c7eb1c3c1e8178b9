// Each generated sub-ticket has a seal: a line with the job's name and a fingerprint of the text. From it a
// later run, on any machine, can tell which sub-tickets the job created and whether anyone has edited them.

import { t } from "@vscode/l10n";
import * as z from "zod";
import { asData, tag } from "../../authoring/tags";
import { updateOf, type Change } from "../../core/changes";
import { problem, warning, type Finding } from "../../core/checks/finding";
import { fingerprintOfText } from "../../core/fingerprints";
import type { GraphNode } from "../../core/graph";
import { annotationsOf } from "../../core/markdown/compare";
import { paragraphs } from "../../core/markdown/document";
import { parseMarkdown } from "../../core/markdown/parse";
import { codeSpan, compactTextOf } from "../../core/markdown/syntax";
import { stateChanges } from "../../core/metadata/fields";
import { isOpen, type RelatedTicket } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import { SIGNATURE } from "./orchestra/stage";
import { missingLink, pendingIdFor } from "./shaping";

type SubTicketJob = "split" | "spec";

export const replacesSchema = z
  .string()
  .optional()
  .describe("The identifier of the `<sub_ticket>` that this one is, if any. Its title stays.");
export const droppedSchema = z
  .array(z.string())
  .optional()
  .describe("Earlier sub-tickets of yours that are no longer needed.");

export interface SubTicket {
  title: string;
  body: string;
  estimate?: number;
  /** Positions among its siblings, from 0. */
  after: number[];
  replaces?: string;
  /** For its node in the graph. */
  note: string;
}

type Named = Pick<SubTicket, "title" | "replaces">;

interface Reconciled {
  changes: Change[];
  findings: Finding[];
  graph: GraphNode[];
  /** How many sub-tickets there will be after saving: the wanted ones, and earlier ones that must stay. */
  count: number;
}

const SEAL = /^.*`(split|spec)-v1:(\w+)`[ \t]*$/m;
const MAX_SHOWN = 20;

export function subTicketsBrief(maker: SubTicketJob, { children }: JobContext): string[] {
  return children.slice(0, MAX_SHOWN).map((child) => {
    const attributes = {
      id: child.identifier,
      state: child.state.name,
      by: isMadeBy(maker, child) ? "you" : "someone else",
    };
    return tag("sub_ticket", attributes, asData(`${child.title}\n${child.description}`, 2500));
  });
}

/** A model must say what becomes of each earlier sub-ticket, or a new title would make a duplicate. */
export function checkAgainstEarlier(
  wanted: Named[],
  dropped: string[],
  maker: SubTicketJob,
  job: JobContext,
): Finding[] {
  const matches = wanted.map((one) => matchingSubTicket(one, job));
  const titles = wanted.map(({ title }) => title.toLowerCase());
  const isRepeated = (_: Named, index: number) =>
    titles.indexOf(titles[index] ?? "") < index ||
    (matches[index] !== undefined && matches.indexOf(matches[index]) < index);
  return [
    ...wanted
      .filter(({ replaces }, index) => replaces && !matches[index])
      .map(({ replaces = "" }) =>
        problem("unknown-ticket", t`${replaces} is not a sub-ticket of this ticket.`),
      ),
    ...wanted
      .filter(isRepeated)
      .map(({ title }) =>
        problem(
          "repeated-ticket",
          t`"${title}" has the title of another sub-ticket, or replaces the same one.`,
        ),
      ),
    ...unmatchedSubTickets(matches, maker, job)
      .filter(({ identifier }) => !dropped.includes(identifier))
      .map(({ identifier }) =>
        problem(
          "earlier-ticket",
          t`${identifier} is an earlier sub-ticket of yours. Name it under \`replaces\` or \`dropped\`.`,
        ),
      ),
  ];
}

/**
 * Creates new sub-tickets, updates earlier ones that nobody has touched, and cancels untouched ones that are
 * no longer wanted.
 */
export function reconcile(
  wanted: SubTicket[],
  maker: SubTicketJob,
  job: JobContext,
  sign = (text: string) => text,
): Reconciled {
  const { ticket, phrases } = job;
  const { split, sealed, cancel } = phrases.shaping;
  const matches = wanted.map((one) => matchingSubTicket(one, job));
  const ids = wanted.map(({ title }, index) => matches[index]?.id ?? pendingIdFor(title));
  const mayCancel = (child: RelatedTicket) => isUntouched(maker, child) && !child.hasComments;
  const left = unmatchedSubTickets(matches, maker, job);
  const kept = left.filter((child) => !mayCancel(child));
  const leftUnchanged = [
    ...matches.flatMap((child) => (child && !isUntouched(maker, child) ? [child] : [])),
    ...kept,
  ];

  const changes = wanted.flatMap(({ title, body, estimate, after }, index): Change[] => {
    const [child, id = ""] = [matches[index], ids[index]];
    const fingerprint = fingerprintOf({
      title: child?.title ?? title,
      description: body,
      estimate: estimate ?? child?.estimate,
    });
    const description = sign(paragraphs(body, `${sealed} ${codeSpan(`${maker}-v1:${fingerprint}`)}`));
    if (child) {
      const isSame = fingerprint === fingerprintOf(child);
      return isUntouched(maker, child)
        ? updatesOf(child, isSame ? undefined : description, estimate, job)
        : [];
    }
    const blockedBy = after.flatMap((position) => (position < index && ids[position]) || []);
    return [
      {
        kind: "create",
        id,
        title,
        description,
        estimate,
        parent: ticket.id,
        blockedBy,
        reason: split.reason,
      },
    ];
  });
  const unlinked = wanted.flatMap(({ after }, index) =>
    after.some((position) => !matches[position]) ? (matches[index]?.identifier ?? []) : [],
  );
  return {
    changes: [
      ...changes,
      ...left.filter(mayCancel).flatMap((child) => stateChanges(child, ticket, "canceled", cancel)),
    ],
    findings: [
      ...leftUnchanged.map(({ identifier }) =>
        warning(
          "sub-ticket-kept",
          t`${identifier} is left as it is: someone wrote, edited, took up or closed it.`,
        ),
      ),
      ...unlinked.map(missingLink),
    ],
    graph: wanted.map(({ title, note, after }, index) => {
      const child = matches[index];
      return {
        title: child ? `${child.identifier} ${child.title}` : title,
        note,
        after: after.filter((position) => position < index),
      };
    }),
    count: wanted.length + kept.length,
  };
}

function isUntouched(maker: SubTicketJob, child: RelatedTicket): boolean {
  return (
    isMadeBy(maker, child) &&
    isOpen(child) &&
    child.state.type !== "started" &&
    SEAL.exec(child.description)?.[2] === fingerprintOf(child)
  );
}

function updatesOf(
  child: RelatedTicket,
  description: string | undefined,
  estimate: number | undefined,
  { ticket, phrases }: JobContext,
): Change[] {
  const common = {
    on: { id: child.id, identifier: child.identifier },
    reason: phrases.shaping.split.updated,
  };
  const updates: Change[] = [];
  if (description !== undefined) {
    updates.push(
      updateOf({ ...common, field: "description", from: child.description, to: description, choices: [] }),
    );
  }
  if (estimate !== undefined && estimate !== child.estimate) {
    const choices = ticket.team.estimateScale;
    updates.push(
      updateOf({ ...common, field: "estimate", from: child.estimate ?? null, to: estimate, choices }),
    );
  }
  return updates;
}

/** Finds a sub-ticket by identifier or title. A cancelled one matches too, so it is not recreated. */
function matchingSubTicket({ title, replaces }: Named, { children }: JobContext): RelatedTicket | undefined {
  if (replaces) {
    return children.find(({ identifier }) => identifier.toUpperCase() === replaces.trim().toUpperCase());
  }
  const withSameTitle = children.filter((child) => child.title.toLowerCase() === title.toLowerCase());
  return withSameTitle.find(isOpen) ?? withSameTitle[0];
}

function unmatchedSubTickets(
  matches: (RelatedTicket | undefined)[],
  maker: SubTicketJob,
  { children }: JobContext,
): RelatedTicket[] {
  return children.filter((child) => isMadeBy(maker, child) && isOpen(child) && !matches.includes(child));
}

export function isMadeBy(maker: SubTicketJob, { description }: RelatedTicket): boolean {
  return SEAL.exec(description)?.[1] === maker;
}

/** This fingerprint is stored in tickets, so the way it is computed must never change. */
function fingerprintOf({
  title,
  description,
  estimate,
}: Pick<RelatedTicket, "title" | "description" | "estimate">): string {
  const text = parseMarkdown(description.replace(SEAL, "").replace(SIGNATURE, ""));
  return fingerprintOfText(
    `${title.trim()}\n${estimate ?? ""}\n${compactTextOf(text)}${annotationsOf(text)}`,
  );
}
