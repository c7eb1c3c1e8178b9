import { keyOf, namingOf } from "./identifier";
import { identifierAhead, identifiersIn, isNamedAfter, mentionsIn } from "./mentions/mentions";
import { keysWrittenIn } from "./mentions/spans";
import type { Plan } from "./plan/schema";
import { shortSlugOf, slugOf } from "./slug";
import type { Ticket } from "./ticket";
import { namesAmong } from "./ticket-names";

const TYPES: Record<Plan["kind"], string> = {
  outage: "fix",
  security: "fix",
  bug: "fix",
  feature: "feat",
  chore: "chore",
};

/** `<type>/<id>-<slug>`. It has no character that git or a shell could misread, and leads back to the ticket. */
export function branchNameFor(
  { identifier, title, aliases = [] }: Pick<Ticket, "identifier" | "title" | "aliases">,
  kind: Plan["kind"],
): string {
  // The local `task-7 - Cap the fee` would otherwise have its title twice.
  const shortId = aliases.find((alias) => keyOf(alias) && identifier.startsWith(alias));
  const name = [spellingOf(shortId ?? identifier), shortSlugOf(title)].filter(Boolean).join("-");
  // Issue 2026, "12 more shelves", would read as a date.
  const needsWord = namingOf(identifier) === "number" && identifiersIn(name, "number")[0] !== identifier;
  return `${TYPES[kind]}/${needsWord ? "issue-" : ""}${name}`;
}

/**
 * Whether the work on a ticket belongs on this branch. Where one part of the name has several identifiers, it
 * is the first one's. The title settles a tie, as between `login` and `login-page`.
 */
export function isBranchOf(
  branch: string,
  identifier: string,
  { title, aliases = [], trackerNames }: Partial<Pick<Ticket, "title" | "aliases" | "trackerNames">> = {},
): boolean {
  const names = trackerNames ?? namesAmong([identifier, ...aliases], keysWrittenIn(branch));
  const mentions = mentionsIn(branch, trackerNames ? "key" : namingOf(identifier), names);
  const spellings = [identifier, ...aliases].map((name) => name.toUpperCase());
  const own = mentions.filter((mention) => spellings.includes(mention.identifier.toUpperCase()));
  const others = mentions.filter((mention) => !own.includes(mention));
  return own.some((mention) => {
    if (trackerNames && identifierAhead(mention, title ?? "")) return false;
    const { segment, start, end } = mention;
    const rivals = others.filter((other) => other.segment === segment && other.start <= start);
    const followsTitle = segment === branch && end === segment.length;
    const isTie = followsTitle || rivals.every((rival) => rival.start === start);
    return rivals.length === 0 || (isTie && title !== undefined && isNamedAfter(mention, title));
  });
}

export function slugFor(identifier: string, title: string): string {
  return [slugOf(identifier), shortSlugOf(title)].filter(Boolean).join("-");
}

/** A file or folder name that is valid on every OS. Windows reserves names such as `con` and `nul`. */
export function safeNameFor(identifier: string, title: string, fallback: string): string {
  const name = slugFor(identifier.slice(0, 20), title) || fallback;
  return /^(con|prn|aux|nul|(com|lpt)\d)$/.test(name) ? `${name}-${fallback}` : name;
}

export function typeOf(kind: Plan["kind"]): string {
  return TYPES[kind];
}

/** `OPS_ENG-1` keeps its underscore and `task-1.2` its dot, or they would read as `ENG-1` and `task-1`. */
function spellingOf(identifier: string): string {
  const isSubTicket = /^[a-z\d]+-[a-z\d]{1,12}(\.\d{1,4}){1,3}$/i.test(identifier);
  return keyOf(identifier) || isSubTicket ? identifier.toLowerCase() : shortSlugOf(identifier) || "ticket";
}
