import { t } from "@vscode/l10n";
import type { Definition } from "../definition";

/** Something a check found. A problem stops an unattended save; a warning does not. */
export interface Finding {
  severity: "problem" | "warning";
  kind: string;
  message: string;
  path?: string;
}

/** What the checks may ask about the repository. The caller does the I/O. */
export interface RepositoryFacts {
  /** Every file that may be read. */
  files: readonly string[];
  /** Also true of ignored files, which are not in `files`. */
  exists(path: string): Promise<boolean>;
  read(path: string): Promise<string | undefined>;
  /** Empty for a file that is missing or is not code. */
  definitionsIn(path: string): Promise<Definition[]>;
  /** The files that may contain any of these words. */
  candidatesFor(words: string[]): Promise<string[]>;
}

export interface Checked<Result> {
  /** The result after the checks have normalised it. */
  result: Result;
  findings: Finding[];
}

export function problem(kind: string, message: string, path?: string): Finding {
  return { severity: "problem", kind, message, ...(path && { path }) };
}

export function warning(kind: string, message: string, path?: string): Finding {
  return asWarning(problem(kind, message, path));
}

export function asWarning(finding: Finding): Finding {
  return { ...finding, severity: "warning" };
}

/** For a list of rules that are each written as `condition && finding`. */
export function findingsAmong(results: (Finding | false | undefined | null | "" | 0)[]): Finding[] {
  return results.flatMap((result) => result || []);
}

export function problemsIn(findings: readonly Finding[]): Finding[] {
  return findings.filter(({ severity }) => severity === "problem");
}

export function quoted(names: readonly string[]): string {
  return names.map((name) => `\`${name}\``).join(", ");
}

export function didYouMean(candidates: readonly string[]): string {
  return candidates.length > 0 ? t` Did you mean ${quoted(candidates)}?` : "";
}
