import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { nearest } from "../../core/paths";

export function foldCase(text: string): string {
  return text.normalize().trim().toLowerCase();
}

/**
 * A predicate for the items that have `wanted` among their values. If none of `all` has it, it is probably a
 * typo, which an empty list would hide, so this throws and suggests known values.
 */
export function filterByValue<Item>(
  argument: string,
  wanted: string | undefined,
  valuesOf: (item: Item) => (string | undefined)[],
  all: readonly Item[],
): (item: Item) => boolean {
  if (wanted === undefined) return () => true;
  const matches = (item: Item) =>
    valuesOf(item).some((value) => value !== undefined && foldCase(value) === foldCase(wanted));
  if (all.length === 0 || all.some(matches)) return matches;
  const known = unique(all.flatMap(valuesOf).flatMap((value) => value ?? []));
  const hint =
    known.length > 0 ? ` Try: ${(known.length > 12 ? nearest(wanted, known) : known).join(", ")}.` : "";
  throw new Failure("usage", `None has the ${argument} "${wanted}".${hint}`);
}
