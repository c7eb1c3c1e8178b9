// What a variable's or a setting's name says of its value.

import { wordsOf } from "./values";

export interface Name {
  text: string;
  /** The words of its last part, in lower case. */
  words: string[];
  /**
   * `sure` names a secret, as `DB_PASSWORD` does. `likely` has other meanings too, as a parser's `token` has.
   * `possible` only mentions one, as `tokenUrl` does, or is any kind of key.
   */
  secrecy: "sure" | "likely" | "possible";
  /** Whether it is in capitals, as environment variables are. */
  isConstant: boolean;
}

/** Finds the names that may be of interest, by a part of them. */
export const NAME_PART =
  /pass|pw|secret|token|key|credential|auth|salt|pepper|sig(?=nature|=)|env(?=[.[(])/gi;

const KEY_KINDS =
  "api|access|secret|private|priv|signing|encryption|crypto|auth|master|licen[cs]e|account|app|client|shared|hmac|jwt|aes|ssh|admin|service|role|subscription";
const TOKEN_KINDS = "api|access|auth|refresh|bearer|bot|secret|private|admin|service";
/** Words that may follow without changing what is named, as in `SECRET_KEY_BASE` or `password_prod`. */
const TRAILING =
  /( (\d+|base|b(?= 64)|value|data|hex|raw|plain|default|fallbacks?|prod|production|staging|dev|test|live|old|new))+$/;
const SURE = new RegExp(
  `(pass ?(word|wd|phrase)|secret|(${KEY_KINDS}) ?key|(${TOKEN_KINDS}) ?token|(db|smtp|mail|redis|admin|root|user|ftp|store|key|auth|require) ?(pass|pwd))$`,
);
const LIKELY = /(token|pwd|\b(pw|pass|salt|pepper|auth|authorization|credentials?))$/;
/** `INVALID_PASSWORD` and `showPassword` name a message or an action. */
const ACTION =
  /\b(invalid|incorrect|missing|error|err|msg|message|label|forgot|reset|change|show|hide|enter)\b/;
/** `API_KEY_MAPS` is a key, though `API_KEY_HEADER` is not. */
const QUALIFIED =
  /(password|secret|api key) (?!.*(name|header|id|file|path|url|type|field|regex|pattern|version|algorithm|length|message))/;
const POSSIBLE =
  /pass ?w|secret|token|credential|(?<!public |pub |primary |foreign |cache )key|\b(sig|signature|env)\b/;

/** Undefined for a name that only happens to contain such a part, as `author` and `bypass` do. */
export function nameOf(text: string): Name | undefined {
  const lastPart = text.slice(text.lastIndexOf(".") + 1);
  const phrase = wordsOf(text).join(" ").replace(TRAILING, "");
  const isConstant = !/[a-z]/.test(lastPart);
  const name = { text, words: wordsOf(lastPart), isConstant };
  if (SURE.test(phrase)) {
    return { ...name, secrecy: ACTION.test(phrase) && !phrase.endsWith("secret") ? "likely" : "sure" };
  }
  if (LIKELY.test(phrase)) {
    return { ...name, secrecy: isConstant && /.(token|pass|pwd)$/.test(phrase) ? "sure" : "likely" };
  }
  if (isConstant && (QUALIFIED.test(phrase) || (phrase.endsWith(" key") && POSSIBLE.test(phrase)))) {
    return { ...name, secrecy: "likely" };
  }
  return POSSIBLE.test(phrase) ? { ...name, secrecy: "possible" } : undefined;
}
