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

/** A result to be written again. With no `requests`, only its problems are to be mended. */
export interface Revision<Result = unknown> {
  of: Result;
  edits?: Edits;
  requests: string[];
  /** What the last review in a fresh conversation made of it. */
  critique?: Critique;
}

export interface Questioning {
  /** Whether the user is still open to questions. */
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
  /** The request as the author takes it, or an outline for the user to approve. */
  understanding?: string;
}

export type AuthorReply<Result> = Asked | { result: Result; critique?: Critique };

/** Whoever writes the result: a model, the playbook's offline rules, or the user in a file. */
export interface Author<Result = unknown> {
  id: string;
  kind: "model" | "offline" | "file";
  canBrowse?: boolean;
  write(assignment: Assignment<Result>): Promise<AuthorReply<Result>>;
  /** Puts the ticket's terms into the English of its code, for the search. */
  translate?(job: JobContext, onUsage: (usage: Usage) => void): Promise<Translation>;
  /** What writing this result is likely to take. */
  estimate?(job: JobContext): Promise<Usage>;
  /** One like it for another run, with a budget of its own. */
  another?(): Author<Result>;
  /** Lets go of its conversation. The next one starts from the draft. */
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

/** For a job that cannot be done honestly by rules alone. */
export function modelRequired(what: string): Playbook<never>["offline"] {
  return {
    write: () => Promise.reject(new Failure("needs-model", t`${what} needs a model. Nothing was written.`)),
  };
}

/** An assignment that asks nothing, and whose progress nobody follows. */
export function unobserved<Result>(job: JobContext): Assignment<Result> {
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
