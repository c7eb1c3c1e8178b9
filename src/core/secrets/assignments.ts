// Secrets that have no shape of their own, and are known by the name that they are given to.

import { BLOCK, LINKS } from "./links";
import { isSecretLiteral } from "./literals";
import { MASK } from "./mask";
import { NAME_PART, nameOf, type Name } from "./names";
import { isSecretUnquoted, readsAsSettings } from "./unquoted";
import { isGenerated, looksRandom } from "./values";

interface Span {
  start: number;
  end: number;
}

/** Its group is the whole name. */
const NAME = new RegExp(String.raw`(?:${NAME_PART.source})[\w.-]{0,60}(?<=([\w.-]{1,120}))`, "gi");
/** Its second group is the content. A prefix marks bytes or a raw string. */
const QUOTED = /(?:[bruBRU]{1,2}|@)?("""|'''|\\?["'`])((?:(?!\1)(?:\\.|[^\\\n])){1,20000})\1/dy;
/** A value without quotes is judged by its start, since minified code has no end to its words. */
const MAX_JUDGED = 120;
/** An `&` or a `;` ends it only before the next setting of an address or a connection string. */
const BARE = new RegExp(
  String.raw`(?:(?!\]\]>)[^\s"'\x60<&;]|[&;](?![\w ]{1,40}=|[\s"']|$)){1,${MAX_JUDGED}}`,
  "y",
);
const REST_OF_LINE = /[^\s;,.]{30,120}(?=\r?\n|$)/y;
const BARE_REST = /[^\s"'`<&;]+/y;
/** What joins the parts of a long value, or the items of a list. */
const JOINT = /[\s,+.\\]{1,200}/y;

export function maskAssignments(text: string): string {
  let [masked, done] = ["", 0];
  let isInSettings: boolean | undefined;
  const names = new RegExp(NAME);
  for (let found = names.exec(text); found; found = names.exec(text)) {
    const name = nameOf(found[1] ?? "");
    if (!name) continue;
    isInSettings ??= readsAsSettings(text);
    for (const { start, end } of secretsAfter(name, text, names.lastIndex, isInSettings)) {
      masked += text.slice(done, start) + MASK;
      names.lastIndex = done = end;
    }
  }
  return masked + text.slice(done);
}

function secretsAfter(name: Name, text: string, nameEnd: number, isInSettings: boolean): Span[] {
  for (const { pattern, mayBeBare, isLoose = false, isDistant } of LINKS) {
    const link = matchAt(pattern, text, nameEnd)?.[0];
    if (link === undefined) continue;
    const start = nameEnd + link.length;
    const quoted = quotedAt(text, start);
    const owner: Name = isDistant ? { ...name, secrecy: "possible" } : name;
    if (quoted && isSecretLiteral(quoted.value, owner, isLoose)) return withContinuation(quoted, text);
    const bare = mayBeBare && !quoted ? bareAt(text, start) : undefined;
    if (!bare) continue;
    const [nameStart, end] = [nameEnd - name.text.length, start + bare.length];
    const before = text.slice(Math.max(0, nameStart - 80), nameStart);
    const after = text.slice(end, end + 40);
    if (isSecretUnquoted(bare, name, { before, link, after, isLoose, isInSettings })) {
      const rest = bare.length >= MAX_JUDGED ? matchAt(BARE_REST, text, end)?.[0] : undefined;
      return [{ start, end: end + (rest?.length ?? 0) }];
    }
  }
  const block = matchAt(BLOCK, text, nameEnd)?.[0] ?? "";
  if (!looksRandom(block)) return [];
  return [...block.matchAll(/[\w+/=.-]{8,}/g)].map(({ 0: line, index }) => ({
    start: nameEnd + index,
    end: nameEnd + index + line.length,
  }));
}

interface Quoted extends Span {
  value: string;
  /** The place after the closing quote. */
  next: number;
}

function quotedAt(text: string, index: number): Quoted | undefined {
  const found = matchAt(QUOTED, text, index);
  const [start, end] = found?.indices?.[2] ?? [0, 0];
  return found && { value: text.slice(start, end), start, end, next: index + found[0].length };
}

/** Without the punctuation of the sentence or the code around it. A call keeps its brackets. */
function bareAt(text: string, index: number): string | undefined {
  const key = matchAt(REST_OF_LINE, text, index)?.[0];
  if (key && isGenerated(key)) return key;
  const value = matchAt(BARE, text, index)?.[0];
  return value && (/^[^()[\]{}]*?(?=[,.:)\]}]{1,4}$)/.exec(value)?.[0] ?? value.replace(/,$/, ""));
}

function withContinuation(first: Quoted, text: string): Span[] {
  const parts = [first];
  for (const { next } of parts) {
    const joint = matchAt(JOINT, text, next)?.[0];
    const part = joint === undefined ? undefined : quotedAt(text, next + joint.length);
    if (part && !/\s/.test(part.value) && looksRandom(part.value)) parts.push(part);
  }
  return parts;
}

function matchAt(pattern: RegExp, text: string, index: number): RegExpExecArray | undefined {
  pattern.lastIndex = index;
  return pattern.exec(text) ?? undefined;
}
