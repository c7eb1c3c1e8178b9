/** Whether tickets are called `ENG-7` or `#7`. */
export type Naming = "key" | "number";

/** Linear's keys may start with a digit, as `4U` does, and Jira's may have underscores, as `OPS_ENG` does. */
const KEYED = /^([a-z\d]\w*)-\d+$/i;
const NUMBERED = /^([\w.-]+\/[\w.-]+)?#[1-9]\d{0,9}$/;
const KEYED_IN_URL =
  /^https?:\/\/.*?(?:\/issue\/|\/browse\/|\/issues\/|[?&]selectedIssue=)(\w+-\d+)(?![^/?#&])/i;
const NUMBERED_IN_URL = /^https?:\/\/[^/]+\/([\w.-]+\/[\w.-]+)\/(?:issues|pull)\/(\d+)(?![^/?#])/i;

/** Whether the text has the form of an identifier. Only the tracker knows if it is one. */
export function isIdentifier(text: string): boolean {
  return KEYED.test(text) || NUMBERED.test(text);
}

/** The `ENG` of `eng-7`. */
export function keyOf(identifier: string): string | undefined {
  return KEYED.exec(identifier)?.[1]?.toUpperCase();
}

export function namingOf(identifier: string): Naming {
  return NUMBERED.test(identifier) ? "number" : "key";
}

export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** A URL's host. For Linear it includes the workspace, since all workspaces share one host. */
export function siteOf(url: string): string | undefined {
  return /^https?:\/\/(?:www\.)?(linear\.app\/[^/]+|[^/]+)/i.exec(url.trim())?.[1]?.toLowerCase();
}

/** In upper case. `owner/repo#7` keeps its prefix, so that it is never mistaken for an issue of this repository. */
export function identifierInUrl(url: string, naming: Naming): string | undefined {
  const match = (naming === "key" ? KEYED_IN_URL : NUMBERED_IN_URL).exec(url);
  return match?.slice(1).join("#").toUpperCase();
}

/** Puts ENG-9 before ENG-10. */
export function byIdentifier(left: { identifier: string }, right: { identifier: string }): number {
  return left.identifier.localeCompare(right.identifier, "en", { numeric: true });
}

/** A command line for the user to paste. A shell would take `#7` for a comment, and split a name at its spaces. */
export function commandLine(command: string, identifier = ""): string {
  const word = identifier.replace(/^#(?=\d+$)/, "");
  return `plan-ticket ${command} ${/[\s"$&'()*;<>?`|]/.test(word) ? `'${word.replaceAll("'", "'\\''")}'` : word}`;
}
