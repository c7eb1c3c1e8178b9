// What a front shows of a session. The panel imports this too, so none of it may do I/O.

export type { Action } from "../pipeline/action";
export type { ScopeFile } from "../pipeline/proposal";
export {
  describeFindings,
  findingsOf,
  traceOf,
  jsonOf,
  jsonOfChange,
  metadataOf,
} from "../pipeline/review/json";
export { fieldsAfter, summaryOf } from "../pipeline/review/outcome";
export {
  initialState,
  type Board,
  type FoundFile,
  type Outcome,
  type Overlap,
  type Review,
  type Row,
  type RunState,
  type Stage,
} from "../pipeline/state";
export { blockersOf, describeConflict, sidesOf } from "../writes/blockers";
export { describeIntent, describeUndone } from "../writes/undone";
