/** Stands for "whatever the ticket is written in", which a model can tell better than we can. */
export const TICKET_LANGUAGE = "auto";

export const LANGUAGE_PATTERN = /^(auto|[a-z]{2,3}([-_][a-z0-9]{2,8})*)$/i;

interface LanguageSources {
  setting: string;
  /** The editor's or the system's locale. */
  locale: string;
  title: string;
  description: string;
}

export function resolveLanguage({ setting, locale, title, description }: LanguageSources): string {
  if (setting.toLowerCase() !== TICKET_LANGUAGE) return isKoreanLocale(setting) ? "ko" : setting;
  return isKoreanLocale(locale) || isKorean(title) || isKorean(description) ? "ko" : TICKET_LANGUAGE;
}

function isKoreanLocale(locale: string): boolean {
  return /^ko(?![a-z])/i.test(locale);
}

/** Whether a text is written in a non-Latin script, such as Korean, Japanese, Chinese or Russian. */
export function isInOtherScript(text: string): boolean {
  return isWrittenIn(/(?!\p{Script=Latin})\p{L}{2}/u, text);
}

function isKorean(text: string): boolean {
  return isWrittenIn(/\p{Script=Hangul}/u, text);
}

/**
 * 30% of the words is enough, since non-English tickets are full of English identifiers. Code, quoted strings
 * and URLs are not counted.
 */
function isWrittenIn(script: RegExp, text: string): boolean {
  const words = text
    .replace(/```[^]*?```|`[^`]*`|"[^"\n]*"|https?:\S+/g, " ")
    .split(/\s+/)
    .filter((word) => /\p{L}/u.test(word));
  const inScript = words.filter((word) => script.test(word));
  return inScript.length > 0 && inScript.length >= words.length * 0.3;
}
