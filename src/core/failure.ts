import { t } from "@vscode/l10n";
import type { Conflict } from "./changes";

/** The cause decides the exit code in the terminal, and the next step that the panel offers. */
export type FailureKind =
  | "usage"
  | "setup"
  | "tracker-key"
  | "model-key"
  | "model"
  | "needs-model"
  | "not-found"
  | "no-plan"
  | "not-ready"
  | "network"
  | "rate-limit"
  | "conflict"
  | "unresolved"
  | "outdated"
  | "partly-changed"
  | "limit"
  | "cancelled"
  | "failed";

export interface FailureReport {
  kind: FailureKind;
  message: string;
  conflicts: Conflict[];
}

/** An expected failure, whose message is written for the user. */
export class Failure extends Error {
  constructor(
    readonly kind: FailureKind,
    message: string,
    readonly conflicts: Conflict[] = [],
  ) {
    super(message);
  }
}

export function reportOf(error: unknown): FailureReport {
  if (error instanceof Failure) {
    return { kind: error.kind, message: error.message, conflicts: error.conflicts };
  }
  return { kind: "failed", message: messageOf(error), conflicts: [] };
}

export function messageOf(error: unknown): string {
  if (hasCode(error, "ENOSPC", "EDQUOT")) return t`The disk is full. Free some space, and try again.`;
  return error instanceof Error ? error.message : String(error);
}

/** Network errors hide the useful part, such as ECONNREFUSED, under layers of "fetch failed". */
export function rootCauseOf(error: unknown): string {
  if (error instanceof AggregateError) return rootCauseOf(error.errors[0]);
  return error instanceof Error && error.cause ? rootCauseOf(error.cause) : messageOf(error);
}

export function hasCode(error: unknown, ...codes: string[]): boolean {
  return error instanceof Error && "code" in error && codes.includes(String(error.code));
}

/** For a `catch`: turns "not found" into undefined. */
export function unlessMissing(error: unknown): undefined {
  if (reportOf(error).kind !== "not-found") throw error;
}
