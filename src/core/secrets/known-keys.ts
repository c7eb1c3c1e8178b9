import { MASK } from "./mask";

/** The commonest tokens, at any length. The rule set knows more of them, but takes far longer. */
const SHAPES = [
  // Not a branch such as `sk-12-cap-the-late-fee`.
  String.raw`sk-(?!(?:[a-z]+-|\d+-){1,20}[a-z]+\b(?!-))[\w-]{24,}|[sr]k_live_\w{16,}|whsec_\w{24,}|lin_(?:api|oauth)_\w{20,}`,
  String.raw`gh[pousr]_\w{30,}|github_pat_\w{30,}|glpat-[\w-]{20,}|npm_[A-Za-z0-9]{36}|ATATT[\w=-]{40,}`,
  String.raw`(?:AKIA|ASIA)[A-Z0-9]{16}|xox[abps]-[\w-]{20,}|AIza[\w-]{35}`,
  // A JSON Web Token.
  String.raw`(?<!-)eyJ[\w-]{10,}\.eyJ[\w-]{10,}\.[\w-]{20,}`,
];
const KEY = new RegExp(String.raw`(?:\b|(?<=\\n))(?:${SHAPES.join("|")})`, "g");
/** How each shape starts. Few files have any, and it is quickest to look for a rare character and then around it. */
const KEY_START =
  /[_AJ-](?<=sk-|k_live_|whsec_|lin_api_|lin_oauth_|gh[pousr]_|github_|glpat-|npm_|xox[abps]-|\.eyJ|A(?=TATT|KIA|SIA|Iza))/;

const PRIVATE_KEY = /-----BEGIN [A-Z ]{0,20}PRIVATE KEY(?: BLOCK)?-----(?:(?!-----)[^]){0,16000}/g;
/** Long runs or whole lines of base64, also between a string's `\n`. Code that only mentions a header has neither. */
const BASE_64 =
  /(?<!\\)[A-Za-z0-9+/]{40,}={0,2}|(?=[\w+/])(?<=\n[ \t]*|\\n)[A-Za-z0-9+/]{4,}={0,2}(?=\r?\n|\\[rn])/g;

/** Hides only private keys and the commonest tokens. It is quick enough for every file of a repository. */
export function maskKnownKeys(text: string): string {
  const masked = KEY_START.test(text) ? text.replace(KEY, MASK) : text;
  return masked.includes("PRIVATE KEY")
    ? masked.replace(PRIVATE_KEY, (block) => block.replace(BASE_64, MASK))
    : masked;
}
