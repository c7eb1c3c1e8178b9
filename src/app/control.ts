// What a front needs in order to drive a session.

export { actionSchema } from "../pipeline/action";
export type { Batch } from "../pipeline/batch/batch";
export { jsonOfBatch } from "../pipeline/batch/json";
export { selectionSchema } from "../pipeline/batch/selection";
export { keepingAnswers, withChoices } from "../pipeline/draft/edits";
export { isResumedWithProblems } from "../pipeline/draft/resume";
export type { Run } from "../pipeline/run/run";
export type { Session } from "../pipeline/state";
