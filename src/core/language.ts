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

/** Korean tickets are full of English identifiers, and English ones may quote a Korean string. */
function isKorean(text: string): boolean {
  const words = text.replace(/```[^]*?```|`[^`]*`|"[^"\n]*"|https?:\S+/g, " ").match(/\S*\p{L}\S*/gu) ?? [];
  const korean = words.filter((word) => /\p{Script=Hangul}/u.test(word));
  return korean.length > 0 && korean.length >= words.length * 0.3;
}
