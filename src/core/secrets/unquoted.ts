// Without quotes, a value is text in a settings file or a command, but in code it is an expression or a type.

import { isSecretLiteral } from "./literals";
import type { Name } from "./names";
import { isGenerated, isScrambled, looksRandom } from "./values";

export interface Surroundings {
  /** The end of the line up to the name, what links it to the value, and the start of what follows. */
  before: string;
  link: string;
  after: string;
  isLoose: boolean;
  /** Whether the whole text reads as settings. */
  isInSettings: boolean;
}

const LINE_START = /(^|\n)[ \t+#-]*(export |set |ENV |ARG )?$/;
const LINE_END = /^(\r?\n|$|[ \t]+(#|\\|\r?\n|$))/;
const CODE_LINE =
  /[;{]\r?$|^[ \t]*(import|from|def|class|return|function|const|let|var|func|package|end)( [^=:]|$)/m;

const CALL_OR_TYPE = /^[$@&]?[\w.:>-]*[([{<].*[()[\]{}>]$|^[([{]/;
const IDENTIFIER = /^[$@:&*!]*[A-Za-z_][\w$]*((\??\.|::|->)[A-Za-z_$][\w$]*)*[!?]?$/;
/** Identifiers that are surely code: a constant, a member of the usual objects, or a name for a secret. */
const VARIABLE = new RegExp(
  [
    String.raw`(^|\.)[A-Z_]+\d?$|^\$|^[@:&*!][a-z_]+\d?$`,
    String.raw`^(process|import|os|ENV|settings|config|self|this|var|local|data|module)\.`,
    String.raw`^[a-z_][\w.]*([._](pass(word|wd)?|pwd?|secret|token|key)|Pass(word)?|Secret|Token|Key)\d?$`,
  ].join("|"),
);
const TYPE =
  /^([uif]\d|u?int|float|b(ase)?\d|bytes|sha\d|md5|utf|oauth|x509|ed25519)|(str|string|text|type)$/i;

export function readsAsSettings(text: string): boolean {
  return text.split("\n", 3).length === 3 && !CODE_LINE.test(text);
}

export function isSecretUnquoted(value: string, name: Name, around: Surroundings): boolean {
  const { before, link, after, isLoose, isInSettings } = around;
  const isWholeLine = LINE_END.test(after) && LINE_START.test(before);
  if (LINE_END.test(after) && name.secrecy === "sure" && isGenerated(value) && !/[.,[]/.test(value)) {
    return true;
  }
  if (/[()[\]{}<>|,]/.test(value)) {
    return isWholeLine && !CALL_OR_TYPE.test(value) && isScrambled(value) && isSecretLiteral(value, name);
  }
  if (!isSecretLiteral(value, name, isLoose)) return false;
  const isSetting = isSettingSyntax(name, around) || (isWholeLine && isInSettings);
  const hasDigit = /\d/.test(value);
  if (!IDENTIFIER.test(value)) return isSetting || isWholeLine || hasDigit;

  if (VARIABLE.test(value)) return false;
  if (looksRandom(value) && isScrambled(value)) return true;
  const isArgument = /^[,)]/.test(after);
  if (isSetting && (hasDigit || !isArgument)) return true;
  if (name.secrecy !== "sure" || TYPE.test(value)) return false;
  // What is left may be a variable. One seldom has a number, and seldom is one long word in lower case.
  if (isArgument || after.startsWith(";")) return /\d[a-z]+\d|\d{3}/i.test(value);
  if (value.includes(".")) return /\d[a-z]|\d{3}/.test(value);
  const isYaml = isWholeLine && link.startsWith(":");
  return hasDigit || (isYaml && (name.isConstant || /^[a-z]{8,}$/.test(value)));
}

/** Whether it is written as settings are and code is not: `KEY=…`, `;Password=…`, `db.password=…`, `<password>…`. */
function isSettingSyntax({ text, isConstant }: Name, { before, link, isLoose }: Surroundings): boolean {
  if (link === "=") return isConstant || /[;?&]$/.test(before) || /[.-]/.test(text);
  if (/^:-?$/.test(link)) return before.endsWith("${");
  return !isLoose && /^\s+$|value|(?<!=)>/.test(link);
}
