import { languageAt } from "../languages";
import { literalsOf, type Literals } from "../languages/shared/literals";
import { GENERIC_SCAN, type ScanRules, type Scope } from "../languages/shared/scan-rules";

/** The rules of one scope as one expression, so that a line costs one match. */
export interface Matcher {
  pattern: RegExp;
  /** The scope that each group's definition opens. */
  opens: Scope[];
}

/** A language's scan rules, compiled. Every field is always set, which keeps the scanner's loop quick. */
export interface Syntax extends Literals {
  matchers: Record<Scope, Matcher>;
  skipsHashLines: boolean;
  hasMacros: boolean;
  hasLabels: boolean;
}

const compiled = new Map<ScanRules, Syntax>();

/** Undefined for a file that is not code. */
export function syntaxOf(path: string): Syntax | undefined {
  const language = languageAt(path);
  if (!language) return undefined;
  const { scan = GENERIC_SCAN } = language;
  const syntax = compiled.get(scan) ?? compile(scan);
  compiled.set(scan, syntax);
  return syntax;
}

function compile({
  rules,
  literals,
  inert,
  readsHashLines,
  hasMacros = false,
  hasLabels = false,
}: ScanRules): Syntax {
  const matcherFor = (scope: Scope): Matcher => {
    const chosen = rules.filter(({ scopes }) => scopes.includes(scope));
    return {
      pattern: new RegExp(chosen.map(({ pattern }) => pattern).join("|"), "y"),
      opens: chosen.map(({ opens }) => opens),
    };
  };
  return {
    ...literalsOf(literals, inert),
    matchers: {
      top: matcherFor("top"),
      loose: matcherFor("loose"),
      type: matcherFor("type"),
      body: matcherFor("body"),
    },
    skipsHashLines: !readsHashLines,
    hasMacros,
    hasLabels,
  };
}
