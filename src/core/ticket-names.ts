import { unique } from "./collections";
import { keyOf } from "./identifier";

/** What a tracker's tickets are really called, which is all that tells `eng-8` from `utf-8`. */
export interface TicketNames {
  /** The keys of its teams or projects, in upper case. */
  keys: string[];
  /** The identifiers that are not a key and a number. A local ticket may have any name. */
  freeForm: string[];
}

/** Standards, products and stages of work, which are often followed by a hyphen and a number. */
const COMMON_WORDS = new Set(
  `AES ANGULAR BACKPORT BASE CHAPTER CRC CVE CWE DAY DJANGO ECMA ES GPT HTTP IE IEEE IOS ISO ITEM ITERATION
  JAVA JDK LATIN LEVEL MD MILESTONE NODE OAUTH OPTION PART PEP PHASE PHP PICK PR PRIORITY PYTHON RAILS REACT
  RELEASE REVERT RFC ROUND RSA SHA SPRINT STAGE STEP TIER TLS UCS UTF V VERSION VUE WAVE WEEK WINDOWS X`.split(
    /\s+/,
  ),
);

export function namesAmong(identifiers: readonly string[], keys: readonly string[] = []): TicketNames {
  return {
    keys: unique([
      ...keys.map((key) => key.toUpperCase()),
      ...identifiers.flatMap((one) => keyOf(one) ?? []),
    ]),
    freeForm: identifiers.filter((identifier) => keyOf(identifier) === undefined),
  };
}

/** A guess, for when the tracker's real keys cannot be had. */
export function isLikelyKey(key: string): boolean {
  return /[A-Z]/.test(key) && !COMMON_WORDS.has(key);
}

/** The identifier that a whole word stands for, if any. Without `names`, it guesses. */
export function identifierCalled(word: string, names: TicketNames | undefined): string | undefined {
  const key = keyOf(word);
  if (key) return (names ? names.keys.includes(key) : isLikelyKey(key)) ? word.toUpperCase() : undefined;
  const wanted = word.normalize().toUpperCase();
  return names?.freeForm.find((name) => name.normalize().toUpperCase() === wanted);
}
