import { distance } from "fastest-levenshtein";
import { nearest } from "./paths";

/** Lets `blockedBy`, `blocked_by` and `Blocked by` be one key, and `In Progress` and `in-progress` one word. */
export function squeezed(text: string): string {
  if (/^[a-z\d]+$/i.test(text)) return text.toLowerCase();
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

export function isSameWord(left: string, right: string): boolean {
  return squeezed(left) === squeezed(right);
}

/** The name that `given` is most likely a slip for. Empty if none is near. */
export function meantBy(given: string, names: readonly string[]): string[] {
  const wanted = squeezed(given);
  const isNear = (name: string) =>
    distance(wanted, name) <= Math.max(Math.min(2, wanted.length / 2), wanted.length / 3) ||
    (Math.min(wanted.length, name.length) > 3 && (wanted.includes(name) || name.includes(wanted)));
  const [best] = nearest(wanted, names.map(squeezed).filter(isNear));
  return names.filter((name) => squeezed(name) === best).slice(0, 1);
}
