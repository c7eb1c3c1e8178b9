import { english } from "./english";
import { korean } from "./korean";

export type Phrases = typeof english;

/** A plan may be read back in another language than the reader's. */
export const ALL_PHRASES: Phrases[] = [english, korean];

/** Fixed phrases ship in English and Korean; other languages get the English ones. */
export function phrasesFor(language: string): Phrases {
  return language === "ko" ? korean : english;
}
