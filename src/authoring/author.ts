import { t } from "@vscode/l10n";
import { Failure } from "../core/failure";
import type { Edits } from "../core/merge/merge";
import type { Question } from "../core/questions";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import { OFFLINE } from "../models/model";
import type { JobContext } from "../pipeline/job-context";
import type { Playbook } from "../pipeline/playbook";
import type { Critique } from "../store/drafts";

/** A request to rewrite a result. With no `requests`, the author only fixes the checks' problems. */
export interface Revision<Result = unknown> {
  of: Result;
  edits?: Edits;
  requests: string[];
  /** The critic's latest review of the result. */
  critique?: Critique;
}

export interface Questioning {
  /** Whether the author may still ask the user questions. */
  mayAsk: boolean;
  roundsAsked: number;
}

export interface Assignment<Result> extends Questioning {
  job: JobContext;
  revision?: Revision<Result>;
  /** A result of which only some parts are written. */
  partial?: Result;
  onActivity: (activity: string) => void;
  onUsage: (usage: Usage) => void;
  /** Called with each attempt, so that a later failure loses none of the work. */
  onAttempt: (result: Result) => Promise<void>;
}

export interface Asked {
  questions: Question[];
  /** The author's restatement of the request, or an outline for the user to approve. */
  understanding?: string;
}

export type AuthorReply<Result> = Asked | { result: Result; critique?: Critique };

/** Whoever writes the result: a model, the playbook's offline rules, or the user in a file. */
export interface Author<Result = unknown> {
  id: string;
  kind: "model" | "offline" | "file";
  canBrowse?: boolean;
  write(assignment: Assignment<Result>): Promise<AuthorReply<Result>>;
  /** Translates the ticket's terms into the English words that the code is likely to use, for the search. */
  translate?(job: JobContext, onUsage: (usage: Usage) => void): Promise<Translation>;
  /** Estimates the calls, tokens and cost of writing the result. */
  estimate?(job: JobContext): Promise<Usage>;
  /** Creates an author with the same settings and its own budget, for another run in a batch. */
  clone?(): Author<Result>;
  /** Discards the conversation to free memory. The next conversation starts from the draft. */
  release?(): void;
}

export function offlineAuthor<Result>({ offline }: Playbook<Result>): Author<Result> {
  return {
    id: OFFLINE,
    kind: "offline",
    async write({ job, mayAsk, roundsAsked }) {
      const questions = (mayAsk && roundsAsked === 0 && offline.questions?.(job)) || [];
      return questions.length > 0 ? { questions } : { result: await offline.write(job) };
    },
  };
}

export function fileAuthor<Result>(name: string, result: Result): Author<Result> {
  return { id: name, kind: "file", write: () => Promise.resolve({ result }) };
}

/** The `offline` part of a job that needs a model. It always rejects with a `needs-model` failure. */
export function modelRequired(what: string): Playbook<never>["offline"] {
  return {
    write: () => Promise.reject(new Failure("needs-model", t`${what} needs a model. Nothing was written.`)),
  };
}

/** An assignment that allows no questions and ignores all progress callbacks. */
export function silentAssignment<Result>(job: JobContext): Assignment<Result> {
  const ignore = () => undefined;
  return {
    job,
    mayAsk: false,
    roundsAsked: 0,
    onActivity: ignore,
    onUsage: ignore,
    onAttempt: () => Promise.resolve(),
  };
}
