import * as z from "zod";
import { Failure } from "../../core/failure";
import type { ListingSource } from "../../core/listing";

export const paging = {
  limit: z.int().min(1).max(250).default(50),
  cursor: z.string().optional().describe("The last page's `nextCursor`."),
};

/** One page of items, under the key `name`. A cursor is an offset, so pages can shift if the list changes. */
export function pageOf<Item>(
  name: string,
  items: Item[],
  { limit, cursor = "0" }: { limit: number; cursor?: string },
  view: (item: Item) => object,
) {
  if (!/^\d+$/.test(cursor)) {
    throw new Failure(
      "usage",
      "That is not a cursor. Pass the last page's `nextCursor`, or leave `cursor` out to start again.",
    );
  }
  const end = Number(cursor) + limit;
  return {
    total: items.length,
    [name]: items.slice(Number(cursor), end).map(view),
    ...(end < items.length && { nextCursor: String(end) }),
  };
}

/** Where an answer came from, in as few tokens as will say it. */
export function origin({ source, asOf, warnings }: ListingSource) {
  return { source, ...(asOf && { asOf: `${asOf.slice(0, 16)}Z` }), ...(warnings.length > 0 && { warnings }) };
}
