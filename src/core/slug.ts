const MAX_SLUG = 40;

/** The text's letters and digits in lower case, with a hyphen between words. */
export function slugOf(text: string): string {
  const words = text
    .normalize()
    .toLowerCase()
    .replace(/['’]/g, "")
    .match(/[\p{L}\p{N}][\p{L}\p{N}\p{M}]*/gu);
  return words?.join("-") ?? "";
}

/** Cuts a long slug to `MAX_SLUG` characters, at a word boundary if there is one. */
export function shortSlugOf(text: string): string {
  const slug = slugOf(text);
  const characters = Array.from(slug);
  if (characters.length <= MAX_SLUG) return slug;
  return characters
    .slice(0, MAX_SLUG + 1)
    .join("")
    .replace(/-[^-]*$|.$/u, "");
}
