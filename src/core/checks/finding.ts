import { t } from "@vscode/l10n";

/** Something a check found. A problem stops an unattended save; a warning does not. */
export interface Finding {
  severity: "problem" | "warning";
  kind: string;
  message: string;
  path?: string;
  /** Set on a warning that the model is asked about, once, before the user sees it. */
  isSuspicion?: boolean;
  /** More for the model, such as the lines in question. */
  details?: string;
  /** For one that sums up several things, a key for each. */
  subjects?: string[];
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

/** For what looks wrong, but could be right for a reason that code cannot see. */
export function suspicion(kind: string, message: string, path?: string): Finding {
  return { ...warning(kind, message, path), isSuspicion: true };
}

export function problemIfSure(isSure: boolean, kind: string, message: string, path?: string): Finding {
  return (isSure ? problem : suspicion)(kind, message, path);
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
