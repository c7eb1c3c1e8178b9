import type { Plan } from "./schema";

/** In order of precedence. */
const SIGNS: [Plan["kind"], RegExp][] = [
  ["outage", /\b(outage|incident|sev[- ]?[01]|(is|are) down|in prod(uction)?)\b|장애/i],
  ["security", /\b(security|vulnerab\w+|xss|csrf|ssrf|cve-\d+|(sql|command) injection)\b|보안|취약/i],
  ["feature", /^(feat(ure)?|enhancement|improvement|add|allow|support|let|implement)\b/i],
  [
    "chore",
    /^(chore|docs?|documentation|document|refactor|rename|bump|upgrade|clean ?up|tech[- ]debt)\b|\b(typo|readme)\b|문서|리팩터|오타/i,
  ],
  [
    "bug",
    /\b(bug|fix|crash\w*|fail(s|ed|ing)?|broken|breaks?|wrong(ly)?|incorrect(ly)?|unexpected(ly)?|regression|throws?|raises?|\w*error|does(n't| not)|not working)\b|버그|오류|실패|안 ?됨|잘못/i,
  ],
];
const BUG_REPORT = /describe the bug|to reproduce|(actual|expected) behaviou?r|^Traceback|재현 (방법|절차)/im;

/** Guesses from the labels first, since a person chose them, then the title, then bug-report phrases. */
export function guessKind(title: string, labels: string[], description: string): Plan["kind"] {
  const kindIn = (texts: string[]) => SIGNS.find(([, sign]) => texts.some((text) => sign.test(text)))?.[0];
  return kindIn(labels) ?? kindIn([title]) ?? (BUG_REPORT.test(description) ? "bug" : "feature");
}
