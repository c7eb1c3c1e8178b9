// Which tickets a reference could mean. A reference is an identifier, a ticket's URL or a branch's name.

import { groupBy, unique } from "../collections";
import { identifierInUrl, isUrl, keyOf, type Naming } from "../identifier";
import { shortSlugOf, slugOf } from "../slug";
import { isLikelyKey, namesAmong, type TicketNames } from "../ticket-names";
import { BRANCH_TYPE, freeFormSpans, keyedSpans, keysWrittenIn, numberedSpans, type Span } from "./spans";

export interface Mention extends Span {
  /** The part of the branch's name, between slashes, that the span is in. */
  segment: string;
  /** The segments before that one. */
  folders: string[];
  /** Set if it follows another ticket's identifier and some words, which makes it part of that one's title. */
  isInTitle: boolean;
}

/** A mention of a ticket that exists. */
export interface Found<Ticket> {
  mention: Mention;
  ticket: Ticket;
}

/** What stands between the identifiers of a branch that is for several tickets. */
const SEPARATOR = /^[-_+,&]*(and[-_])?$/i;
const DATE = /(?<=^|\/)20\d\d([-/])(0[1-9]|1[0-2])(\1\d\d?)?\b/g;
/** Trackers cut a long title short in a branch's name. This many letters of it are no coincidence. */
const ENOUGH_OF_A_TITLE = 24;

/** Without `names`, any word may be a key. */
export function mentionsIn(reference: string, naming: Naming, names?: TicketNames): Mention[] {
  const text = reference.trim().normalize();
  if (isUrl(text) || (naming === "number" && isInOtherRepository(text))) {
    const identifier = isUrl(text) ? identifierInUrl(text, naming) : text.toUpperCase();
    return identifier
      ? [{ identifier, start: 0, end: text.length, segment: text, folders: [], isInTitle: false }]
      : [];
  }
  const undated = text.replace(DATE, "date");
  const known = names ?? namesAmong([], keysWrittenIn(undated));
  const segments = (naming === "number" ? undated : text).split("/");
  return segments.flatMap((segment, position) => {
    const isOurFormat = position === 1 && /^(fix|feat|chore)\//.test(text);
    const spans =
      naming === "number"
        ? numberedSpans(segment, segments[position - 1])
        : [...keyedSpans(segments, position, known), ...freeFormSpans(segment, isOurFormat, known)];
    // One of Linear's formats is the title and then the identifier, with no folder.
    const mayEndWithItsTicket = ({ end }: Span) => segments.length === 1 && end === segment.length;
    return markTitle(spans, segment, segments.slice(0, position)).filter(
      (mention) => !mention.isInTitle || mayEndWithItsTicket(mention),
    );
  });
}

/** The identifiers that a reference could mean, without those that a title in it merely mentions. */
export function identifiersIn(reference: string, naming: Naming = "key", names?: TicketNames): string[] {
  const mentions = mentionsIn(reference, naming, names).filter(({ isInTitle }) => !isInTitle);
  return unique(mentions.map(({ identifier }) => identifier));
}

/** Whether all that stands beside the identifier is this title, as when a tool has named the branch. */
export function isNamedAfter({ segment, start, end }: Mention, title: string): boolean {
  const lettersOf = (slug: string) => slug.replaceAll("-", "");
  const written = lettersOf(slugOf(segment.slice(end)) || slugOf(segment.slice(0, start)));
  return (
    written === lettersOf(shortSlugOf(title)) ||
    (written.length >= ENOUGH_OF_A_TITLE && lettersOf(slugOf(title)).startsWith(written))
  );
}

/** Whether a later mention is only words of the found ticket's title, so that it need not be looked up. */
export function isInTitleOf({ mention, ticket }: Found<{ title: string }>, later: Mention): boolean {
  return (
    mention.segment === later.segment && mention.end <= later.start && isNamedAfter(mention, ticket.title)
  );
}

/**
 * What looks like another ticket ahead of a mention, whether or not the tracker knows its key: the `SEC-9` of
 * `sec-9-follow-up-to-eng-1`. The branch may well be that one's, unless it is named after this `title`.
 */
export function identifierAhead(mention: Mention, title: string): string | undefined {
  const { folders, segment, start } = mention;
  if (start === 0 || isNamedAfter(mention, title)) return undefined;
  return identifiersIn([...folders, segment.slice(0, start)].join("/")).find((identifier) => {
    const key = keyOf(identifier) ?? "";
    return isLikelyKey(key) && !BRANCH_TYPE.test(key);
  });
}

/** Narrows the real tickets that a reference mentions to those it means. More than one leaves it ambiguous. */
export function ticketsMeant<Ticket extends { id: string; title: string }>(found: Found<Ticket>[]): Ticket[] {
  const outsideTitles = found.filter(({ mention }) => !found.some((other) => isInTitleOf(other, mention)));
  const meant = [...groupBy(outsideTitles, ({ mention }) => mention.segment).values()].flatMap((rivals) => {
    const named = rivals.filter(({ mention, ticket }) => isNamedAfter(mention, ticket.title));
    return named.length > 0 ? named : rivals.filter(({ mention }) => !mention.isInTitle);
  });
  return [...new Map(meant.map(({ ticket }) => [ticket.id, ticket])).values()];
}

function markTitle(spans: Span[], segment: string, folders: string[]): Mention[] {
  const sorted = spans.toSorted((left, right) => left.start - right.start);
  const startsWithTicket = sorted[0]?.start === 0;
  const mentions: Mention[] = [];
  for (const span of sorted) {
    const isListed = mentions.some(
      ({ end, isInTitle }) =>
        !isInTitle && end <= span.start && SEPARATOR.test(segment.slice(end, span.start)),
    );
    mentions.push({ ...span, segment, folders, isInTitle: startsWithTicket && span.start > 0 && !isListed });
  }
  return mentions;
}

/** `acme/shelf#7`, as opposed to a branch such as `feature/cap#7` or `mia/issue#7`. */
function isInOtherRepository(text: string): boolean {
  const [, owner, repository = ""] = /^([\w.-]+)\/([\w.-]*[a-z\d])#[1-9]\d*$/i.exec(text) ?? [];
  return owner !== undefined && !BRANCH_TYPE.test(owner) && !/^(issue|gh)$/i.test(repository);
}
