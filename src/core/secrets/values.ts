// What a value looks like, whatever it is assigned to.

import { MASK } from "./mask";

const WORD = /[A-Z]?[a-z]+|[A-Z]+(?![a-z])|\d+/g;
/** In names, words average four or five characters. In random text, what passes for one averages two. */
const MAX_RANDOM_WORD_LENGTH = 3.2;
const MAX_WITHOUT_DIGITS = 2.6;

const INTERPOLATION =
  /\$\{|\{\{|\{%|#\{|<%|\{[\w.[\]]*\}|%\(\w+\)s|^\$\(|^%\w+%$|^<.*>$|^\[.*\]$|^\$([A-Z\d_]+|[a-z_:.A-Z]+|\d)$/;
const DUMMY_WORD =
  "a|my|some|no|not|old|new|other|wrong|bad|invalid|test|testing|fake|dummy|example|foo|bar|user|pass|password|secret|token|key";
/** Such a value was never secret, and tests and documents are easier to read with it. */
const MADE_UP = new RegExp(
  [
    `^((${DUMMY_WORD})[_-]?){1,2}$`,
    "^(none|null|nil|undefined|true|false|required|optional|nullable|string|function|object|number|placeholder|redacted|change[_-]?me)$",
    "^[a-z]+_$",
    "^(your|replace|insert|enter)[_ -](\\d{1,2}-)?[a-z_ -]*$|^[a-z_ -]*[_ -]here$",
  ].join("|"),
  "i",
);

export function wordsOf(text: string): string[] {
  return (text.match(WORD) ?? []).map((word) => word.toLowerCase());
}

/** Whether letters, cases and digits alternate in it as they do in no name. */
export function isScrambled(value: string): boolean {
  const words = wordsOf(value);
  return (
    words.join("").length < words.length * (/\d/.test(value) ? MAX_RANDOM_WORD_LENGTH : MAX_WITHOUT_DIGITS)
  );
}

/** Whether it has a long run of random letters and digits. */
export function looksRandom(value: string): boolean {
  const runs = value.match(/[a-z\d]{12,}/gi) ?? [];
  return runs.some((run) => isScrambled(run) || /\d[a-z]+\d/.test(run));
}

/** Whether it is random through and through. It may then have any punctuation, as Django's keys do. */
export function isGenerated(value: string): boolean {
  if (!/^[!-~]{20,}$/.test(value) || /\$\{|\{\{|\[a-z|\(\?[=:!]|:\/\/|["'\\]/.test(value)) return false;
  if (value.startsWith("django-insecure-")) return true;
  return new Set(value.match(/[!@#$%^&*=+]/g)).size >= 4 || (value.length >= 30 && isScrambled(value));
}

/** Whether it stands for a secret that is kept elsewhere, or is plainly made up. */
export function isPlaceholder(value: string): boolean {
  if (value.startsWith(MASK) || /^[x*.•#0_-]+$|^X+$|^(%[sv]\W?)+$|='?%[sv]'?$/.test(value)) return true;
  if (INTERPOLATION.test(value)) return !looksRandom(value);
  return MADE_UP.test(value);
}
