// How a ticket points to its documents.

import { updateOf, type Change } from "../../core/changes";
import { itemsIn, withItemsAdded, withItemsRewritten } from "../../core/markdown/splice";
import { codeSpan, sourceOf } from "../../core/markdown/syntax";
import { isUnder, joinPaths } from "../../core/paths";
import type { Ticket } from "../../core/ticket";
import type { JobContext } from "../../pipeline/job-context";
import { LISTS } from "./lists";
import { endOfRequirements } from "./shaping";

type LinkKind = "doc" | "qa";

/** A path from a ticket is untrusted, so it must be normalized and inside the team's folder. */
export function isInFolder(folder: string, path: string): boolean {
  return isUnder(folder, path) && path === joinPaths(path);
}

export function linkedPath({ description }: Ticket, kind: LinkKind, folder: string): string | undefined {
  const path = itemsIn(description, LISTS.documents)
    .map((item) => linkPattern(kind).exec(sourceOf(item, description))?.[1])
    .find(Boolean);
  return path && isInFolder(folder, path) ? path : undefined;
}

export function withLink(description: string, kind: LinkKind, path: string): string {
  const link = `${codeSpan(path)} ${codeSpan(`${kind}-v1`)}`;
  const relinked = withItemsRewritten(description, LISTS.documents, (item) =>
    linkPattern(kind).test(sourceOf(item, description)) ? link : undefined,
  );
  return withItemsAdded(relinked, LISTS.documents, [link], endOfRequirements);
}

export function linkChange(kind: LinkKind, path: string, { ticket, phrases }: JobContext): Change {
  const [from, reason] = [ticket.description, phrases.documents.link];
  return updateOf({ field: "description", from, to: withLink(from, kind, path), reason, choices: [] });
}

function linkPattern(kind: LinkKind): RegExp {
  return new RegExp(`\`([^\`]+)\` \`${kind}-v1\``);
}
