import { identifiersIn, isIdentifier, namingOf } from "./identifier";
import type { Plan } from "./plan/schema";
import type { TicketSummary } from "./ticket";

const TYPES: Record<Plan["kind"], string> = {
  outage: "fix",
  security: "fix",
  bug: "fix",
  feature: "feat",
  chore: "chore",
};
const MAX_SLUG = 40;

/** `<type>/<id>-<slug>`. Only letters and digits come from the ticket, so neither git nor a shell can misread it. */
export function branchNameFor(
  { identifier, title }: Pick<TicketSummary, "identifier" | "title">,
  kind: Plan["kind"],
): string {
  return `${TYPES[kind]}/${slugFor(slugOf(identifier) || "ticket", title)}`;
}

export function slugFor(identifier: string, title: string): string {
  return [slugOf(identifier), shortened(slugOf(title))].filter(Boolean).join("-");
}

export function isBranchOf(branch: string, identifier: string): boolean {
  if (namingOf(identifier) === "number") return identifiersIn(branch, "number")[0] === identifier;
  if (isIdentifier(identifier)) return ticketsOfBranch(branch).includes(identifier.toUpperCase());
  // A local ticket may have any name, even "main", so only a branch named in our format counts for it.
  const prefixes = Object.values(TYPES).map((type) => `${type}/${slugOf(identifier)}-`);
  return prefixes.some((prefix) => `${branch.normalize()}-`.startsWith(prefix));
}

/**
 * The tickets that a branch belongs to. A title after a leading identifier may mention others: skip those.
 */
function ticketsOfBranch(branch: string): string[] {
  return branch.split("/").flatMap((segment) => {
    const named = identifiersIn(segment);
    return named[0] && segment.toUpperCase().startsWith(named[0]) ? [named[0]] : named;
  });
}

/** A file or folder name that is valid on every OS. Windows reserves names such as `con` and `nul`. */
export function safeNameFor(identifier: string, title: string, fallback: string): string {
  const name = slugFor(identifier.slice(0, 20), title) || fallback;
  return /^(con|prn|aux|nul|(com|lpt)\d)$/.test(name) ? `${name}-${fallback}` : name;
}

export function typeOf(kind: Plan["kind"]): string {
  return TYPES[kind];
}

function slugOf(text: string): string {
  const words = text
    .normalize()
    .toLowerCase()
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return words?.join("-") ?? "";
}

/** Cuts a long slug to `MAX_SLUG` characters, at a word boundary if there is one. */
function shortened(slug: string): string {
  const characters = Array.from(slug);
  if (characters.length <= MAX_SLUG) return slug;
  return characters
    .slice(0, MAX_SLUG + 1)
    .join("")
    .replace(/-[^-]*$|.$/u, "");
}
