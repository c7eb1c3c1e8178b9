/** Whether tickets are called `ENG-7` or `#7`. */
export type Naming = "key" | "number";

const KEY = /(?<![a-z0-9])[a-z][a-z0-9]{0,9}-\d+(?![a-z0-9])/gi;
const KEY_IN_URL = /^https?:\/\/.*?(?:\/issue\/|\/browse\/|[?&]selectedIssue=)([^/?#&]+)/i;
const NUMBER = /(?<![\w./&-])([\w.-]+\/[\w.-]+)?#([1-9]\d{0,9})(?!\w)/g;
const NUMBER_IN_URL = /^https?:\/\/[^/]+\/([\w.-]+\/[\w.-]+)\/(?:issues|pull)\/(\d+)(?![^/?#])/i;
/** As in `fix/7-late-fee` or `issue-7`, but not a date or a release. */
const NUMBER_IN_BRANCH =
  /(?:^|(?<!releases?|sprints?|versions?|stable)\/)(?:(?:issue|gh)[-_]?)?(?!20\d\d-[01]\d\b)([1-9]\d{0,9})(?![^-_/])/gi;

/** The ticket identifiers in what a user typed, a ticket's URL or a branch name, in upper case. */
export function identifiersIn(reference: string, naming: Naming = "key"): string[] {
  const text = reference.trim().toUpperCase();
  if (naming === "number") return [...new Set(numbersIn(text))];
  // A workspace called "acme-2" precedes the identifier in a URL and looks just like one.
  const inUrl = KEY_IN_URL.exec(text)?.[1];
  return inUrl && /^\w+-\d+$/.test(inUrl) ? [inUrl] : [...new Set((inUrl ?? text).match(KEY))];
}

export function isIdentifier(text: string): boolean {
  return identifiersIn(text, namingOf(text))[0] === text.toUpperCase();
}

export function namingOf(identifier: string): Naming {
  return /#\d+$/.test(identifier) ? "number" : "key";
}

/** Puts ENG-9 before ENG-10. */
export function byIdentifier(left: { identifier: string }, right: { identifier: string }): number {
  return left.identifier.localeCompare(right.identifier, "en", { numeric: true });
}

/** A command line for the user to paste. A shell would take `#7` for a comment. */
export function commandLine(command: string, identifier = ""): string {
  return `plan-ticket ${command} ${identifier.replace(/^#(?=\d+$)/, "")}`;
}

/** `owner/repo#7` keeps its prefix, so that it is never mistaken for an issue of this repository. */
function numbersIn(text: string): string[] {
  const inUrl = NUMBER_IN_URL.exec(text);
  const marked = inUrl ? [inUrl] : [...text.matchAll(NUMBER)];
  if (marked.length > 0) return marked.map(([, repository = "", number = ""]) => `${repository}#${number}`);
  return /^HTTPS?:/.test(text)
    ? []
    : [...text.matchAll(NUMBER_IN_BRANCH)].map(([, number = ""]) => `#${number}`);
}
