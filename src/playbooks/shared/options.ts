// The options that several jobs have.

import type { Change } from "../../core/changes";
import type { JobOption } from "../definition";

export const FRESH: JobOption = { flag: "--fresh", description: "ignore the draft kept from an earlier run" };

/** For a job whose author may ask questions. */
export const QUESTION_OPTIONS: Record<string, JobOption> = {
  answers: {
    flag: "--answers <file>",
    description: "a JSON object from a question's header to its answer or answers",
  },
  attach: {
    flag: "--attach <file>",
    description: "a file for the model to read first; may be repeated",
    isRepeatable: true,
  },
  fresh: FRESH,
};

export const TEAM: JobOption = {
  flag: "--team <key>",
  description: "the team to file it under, if there are several",
};

export const COMMIT: JobOption = {
  flag: "--commit",
  description: "commit the documents on a new branch",
  adjust: tick(({ kind }) => kind === "commit"),
};

export function tick(isMeant: (change: Change) => boolean): JobOption["adjust"] {
  return (change) => (isMeant(change) ? { type: "tick", id: change.id, isTicked: true } : undefined);
}

export function untick(isMeant: (change: Change) => boolean): JobOption["adjust"] {
  return (change) => (isMeant(change) ? { type: "tick", id: change.id, isTicked: false } : undefined);
}
