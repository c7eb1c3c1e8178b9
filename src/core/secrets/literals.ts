// Whether the text given to a name is a secret, or only a label, a path or a message.

import type { Name } from "./names";
import { isGenerated, isPlaceholder, looksRandom, wordsOf } from "./values";

const MIN_LENGTH = 6;
const MIN_TOKEN_LENGTH = 8;

/** An address, a path, a selector, a pattern, a date, a version or a class. Base64 may start with a slash, but has no such path. */
const REFERENCE = new RegExp(
  [
    String.raw`^[a-z][\w+]*://|^arn:`,
    String.raw`^[.~]{0,2}/[a-z_.-]+(/|$)|^\.{1,2}/|\.(json|ya?ml|txt|pem|key|html|[jt]sx?|py)$`,
    String.raw`^[#.][a-z_-]+$|^\w*\[\w+[=\]]`,
    String.raw`^\^.*\$$`,
    String.raw`^\d{4}-\d\d-\d\d|^[~^]?\d+\.\d+\.\d+(-[\w.]+)?$`,
    String.raw`^([a-z_]+\.){2,}[A-Z]\w+$`,
  ].join("|"),
);
/** In `"password=" + password + "&"`, what stands between two quotes is code. */
const BETWEEN_STRINGS = /^[+,.);\]].*[+,.(=:[]$/;
const ENVIRONMENT_VARIABLE = /^[A-Z_]+_(KEY|TOKEN|SECRET|PASSWORD)$/;
/** Words and their punctuation, in any script: no digit and no symbol. */
const WORDS_ONLY = /^[\p{L}\p{M}\s_.,:'’/()?…-]+[!*]?$/u;

/** `isLoose` is set where it is not certain that the value belongs to the name. */
export function isSecretLiteral(value: string, name: Name, isLoose = false): boolean {
  if (name.secrecy === "sure" && !isLoose && isGenerated(value)) return true;
  if (value.length < MIN_LENGTH || isPlaceholder(value) || REFERENCE.test(value)) return false;
  if (isLoose && value.includes('"')) return false;
  if (BETWEEN_STRINGS.test(value) && !/^[\w+/=]{20,}$/.test(value)) return false;
  if (/\s/.test(value)) return name.secrecy === "sure" && !isLoose && isPassphrase(value, name);
  if (name.secrecy === "possible") return value.length >= 16 && looksRandom(value);
  if (looksRandom(value)) return true;
  if (repeatsName(value, name) || ENVIRONMENT_VARIABLE.test(value) || isMostlyNonAscii(value)) return false;
  if (name.secrecy === "likely" && /(key|token)$/i.test(name.text) && isSlug(value)) return false;
  const isSure = name.secrecy === "sure" && (name.isConstant || !isLoose);
  if (WORDS_ONLY.test(value)) return (isSure || /[a-z]{20}/.test(value)) && !isLabel(value, name);
  return isSure || (value.length >= MIN_TOKEN_LENGTH && /\d/.test(value) && /[a-z]/i.test(value));
}

/** As in `RESET_PASSWORD = "reset-password"`, `API_KEY = "x-api-key"` and `password: "labels.password"`. */
function repeatsName(value: string, { words }: Name): boolean {
  const own = wordsOf(value.replace(/^.*[./:]/, "")).filter((word) => !/^(x|\d)$/.test(word));
  const shared = own.filter((word) => words.includes(word)).length;
  return shared > 0 && (shared === own.length || value.startsWith("_"));
}

/** Words and small numbers, as in `STORAGE_KEY = "draft-v2"` and `S3_KEY = "uploads/2024/a.png"`. */
function isSlug(value: string): boolean {
  const parts = value.split(/[-_.:/]/);
  return (
    parts.length > 1 &&
    /[a-z]{4}/.test(value) &&
    parts.every((part) => /^([a-z]+\d{0,2}|[a-z]?\d{1,4})$/.test(part))
  );
}

/** A catalogue may spell such characters as `\uXXXX`. */
function isMostlyNonAscii(value: string): boolean {
  return /\\u[\da-f]{4}/i.test(value) || value.replace(/[ -~]/g, "").length > value.length / 3;
}

/** Text for the screen starts with a capital, or is not in ASCII. A constant is taken for a setting. */
function isLabel(value: string, { isConstant }: Name): boolean {
  return /[^ -~]/.test(value) || (!isConstant && /^[A-Z]/.test(value) && wordsOf(value).length < 4);
}

/** Several words are nearly always a message, unless they are a constant's. */
function isPassphrase(value: string, { isConstant, words }: Name): boolean {
  if (/[^ -~]|pass|secret|token|key|[{%<=]/i.test(value)) return false;
  const isDisguised = /[a-z][\d@$]/i.test(value) && value.split(" ").length <= 4;
  return isDisguised || isConstant || (words.includes("passphrase") && /^[a-z]/.test(value));
}
