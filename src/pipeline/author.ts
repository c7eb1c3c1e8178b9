import type { Question } from "../core/questions";
import type { Usage } from "../core/usage";
import type { Translation } from "../explore/ranking/query";
import { OFFLINE } from "../models/model";
import type { Job, Playbook } from "./playbook";

export interface Revision<Result> {
  of: Result;
  editedText: string | undefined;
  request: string;
}

export interface Assignment<Result> {
  job: Job;
  /** False once the one round of questions has been asked. */
  mayAsk: boolean;
  revision?: Revision<Result>;
  onActivity: (activity: string) => void;
  onUsage: (usage: Usage) => void;
  /** Called with each attempt, so that a later failure loses none of the work. */
  onAttempt: (result: Result) => void;
}

export type Writing<Result> = { questions: Question[] } | { result: Result };

/** Whoever writes the result: a model, the playbook's offline rules, or the user in a file. */
export interface Author<Result> {
  id: string;
  kind: "model" | "offline" | "file";
  write(assignment: Assignment<Result>): Promise<Writing<Result>>;
  /** Puts the ticket's terms into the English of its code, for the search. */
  translate?(job: Job, onUsage: (usage: Usage) => void): Promise<Translation>;
}

export function offlineAuthor<Result>({ offline }: Playbook<Result>): Author<Result> {
  return {
    id: OFFLINE,
    kind: "offline",
    async write({ job, mayAsk }) {
      const questions = (mayAsk && offline.questions?.(job)) || [];
      return questions.length > 0 ? { questions } : { result: await offline.write(job) };
    },
  };
}

export function fileAuthor<Result>(name: string, result: Result): Author<Result> {
  return { id: name, kind: "file", write: () => Promise.resolve({ result }) };
}
