import { t } from "@vscode/l10n";
import { Failure } from "../core/failure";
import { isIdentifier, isUrl, siteOf, type Naming } from "../core/identifier";
import { Memo } from "../core/memo";
import {
  identifierAhead,
  isInTitleOf,
  mentionsIn,
  ticketsMeant,
  type Found,
  type Mention,
} from "../core/mentions/mentions";
import { keysHyphenatedIn, keysWrittenIn } from "../core/mentions/spans";
import type { Named, Ticket, TicketSummary } from "../core/ticket";
import { namesAmong, type TicketNames } from "../core/ticket-names";
import type { Call } from "./call";

/** The part of a tracker that finds a ticket by its name. */
export interface TicketSource {
  naming: Naming;
  /** By id or by identifier, in any case. */
  get(id: string, call: Call): Promise<Ticket>;
  /** The teams that a ticket can be filed under. */
  teams(call: Call): Promise<(Named & { key: string })[]>;
  /** Every ticket's identifier, on a tracker that has them at hand and allows any name. */
  identifiers?(): Promise<string[]>;
}

/** The ticket that an identifier, a URL or a branch name stands for. It never chooses between two. */
export async function findTicket(tracker: TicketSource, reference: string, call: Call): Promise<Ticket> {
  const given = reference.trim();
  const answers = new Memo();
  const ask = (id: string) =>
    answers.once(id.toUpperCase(), () => tracker.get(id, call).catch(keepIfMissing));

  // As it stands, it may be an id, or a local ticket's name.
  let answer = await ask(given);
  if (answer instanceof Failure) {
    for await (const mentions of readingsOf(given, tracker, call)) {
      const found = await ticketsAmong(mentions, ask);
      const ticket = onlyTicket(given, ticketsMeant(found));
      if (ticket) assertNoOtherAhead(given, ticket, found);
      // With no ticket, the answer for the first identifier says why.
      answer = ticket ?? (await ask(mentions[0]?.identifier ?? given));
      if (ticket) break;
    }
  }
  if (answer instanceof Failure) throw answer;
  assertSameSite(given, answer);
  return answer;
}

async function ticketsAmong(
  mentions: Mention[],
  ask: (id: string) => Promise<Ticket | Failure>,
): Promise<Found<Ticket>[]> {
  const found: Found<Ticket>[] = [];
  for (const mention of mentions) {
    if (found.some((earlier) => isInTitleOf(earlier, mention))) continue;
    const ticket = await ask(mention.identifier);
    if (!(ticket instanceof Failure)) found.push({ mention, ticket });
  }
  return found;
}

function assertNoOtherAhead(
  reference: string,
  { id, identifier, title }: Ticket,
  found: Found<Ticket>[],
): void {
  const first = found.find(({ ticket }) => ticket.id === id);
  const other = first && identifierAhead(first.mention, title);
  if (!other) return;
  throw new Failure(
    "usage",
    t`${reference} mentions ${identifier}, but may be for ${other}, which is not a ticket here. Name the one you want.`,
  );
}

/**
 * A server is first asked for whatever looks like an identifier. That usually takes one request, and finds a
 * ticket by a key that it used to have. Only then are its real keys fetched, to make sense of `utf-8-for-eng-1`.
 */
async function* readingsOf(reference: string, tracker: TicketSource, call: Call): AsyncGenerator<Mention[]> {
  const written = [...keysWrittenIn(reference), ...keysHyphenatedIn(reference)];
  if (!tracker.identifiers) {
    yield mentionsIn(reference, tracker.naming, namesAmong([], written));
    if (isUrl(reference) || isIdentifier(reference) || !/-\d/.test(reference)) return;
  }
  yield mentionsIn(reference, tracker.naming, await namesOf(tracker, call));
}

/** Undefined where tickets are numbered. */
export async function namesOf(tracker: TicketSource, call: Call): Promise<TicketNames | undefined> {
  if (tracker.naming === "number") return undefined;
  if (tracker.identifiers) return namesAmong(await tracker.identifiers());
  return namesAmong(
    [],
    (await tracker.teams(call)).map(({ key }) => key),
  );
}

/** Throws if there are several. */
export function onlyTicket<Meant extends TicketSummary>(
  reference: string,
  meant: Meant[],
): Meant | undefined {
  if (meant.length < 2) return meant[0];
  const choices = meant.map(({ identifier, title }) => `${identifier} (${title})`).join(", ");
  throw new Failure(
    "usage",
    t`${reference} could mean more than one ticket: ${choices}. Name the one you want.`,
  );
}

/** Throws if `reference` is a URL on another site, where the same identifier means a different ticket. */
export function assertSameSite(reference: string, { url }: Pick<Ticket, "url">): void {
  const [given, own] = [siteOf(reference), siteOf(url)];
  if (given && own && given !== own) {
    throw new Failure("not-found", t`That address is on ${given}, and your tickets are on ${own}.`);
  }
}

function keepIfMissing(error: unknown): Failure {
  if (error instanceof Failure && error.kind === "not-found") return error;
  throw error;
}
