import { distance } from "fastest-levenshtein";
import { nearest } from "./paths";

/** The name that `given` is most likely a slip for, case and punctuation aside. Empty if none is near. */
export function meantBy(given: string, names: readonly string[]): string[] {
  const bare = (name: string) =>
    name
      .normalize()
      .toLowerCase()
      .replace(/[^\p{L}\p{N}]/gu, "");
  const wanted = bare(given);
  const isNear = (name: string) =>
    distance(wanted, name) <= Math.max(2, wanted.length / 3) ||
    (Math.min(wanted.length, name.length) > 3 && (wanted.includes(name) || name.includes(wanted)));
  const [best] = nearest(wanted, names.map(bare).filter(isNear));
  return names.filter((name) => bare(name) === best).slice(0, 1);
}
