// What the checks find out about a plan's reach. The panel shows these, so this file imports no check.

import type { Use } from "./facts";

export interface TracedRequirement {
  text: string;
  /** The goals that cover it, from 1. */
  goals: number[];
  /** Why the plan leaves it for later. */
  deferred?: string;
  isDone?: boolean;
}

export interface User extends Use {
  status: "step" | "unaffected" | "open";
  /** Why it is unaffected. */
  reason?: string;
}

/** A symbol that the plan changes, with the other files that use it. For a moved or deleted file, `symbol` is its path. */
export interface Impact {
  path: string;
  symbol: string;
  /** Set if its name goes, so that every user breaks. */
  isRemoved: boolean;
  /** Set for a file whose imports are sure to break. */
  isSure?: boolean;
  /** The likeliest to matter first. */
  users: User[];
}

export function isUncovered({ goals, deferred, isDone }: TracedRequirement): boolean {
  return goals.length === 0 && deferred === undefined && !isDone;
}

export function openUsers({ users }: Impact): User[] {
  return users.filter(({ status }) => status === "open");
}
