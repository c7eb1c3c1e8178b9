import type * as z from "zod";
import type { Checked } from "../core/checks/finding";
import type { Question } from "../core/questions";
import type { JobContext } from "../pipeline/job-context";
import type { Tool } from "./tools/tool";

/** The tool that a model calls to submit a result, or a part of one. */
export interface Submission<Input> {
  name: string;
  description: string;
  schema: z.ZodType<Input>;
}

/** What a model is asked to do, and how its answer is checked. */
export interface ModelTask<Result, Facts = unknown, State = object> {
  /** The system prompt. */
  prompt: string;
  /** The evidence for the first turn, in about `budget` characters. By default it is what the search found. */
  brief?(job: JobContext<Facts, State>, budget: number): Promise<string>;
  /** What this one run asks of the model, beyond the prompt. */
  instructions(job: JobContext<Facts, State>): string[];
  /** Tools besides `search` and `read_file`. */
  tools?(job: JobContext<Facts, State>): Tool<unknown, string>[];
  /** Whether the model may use its own web search. */
  mayBrowse?(job: JobContext<Facts, State>): boolean;
  /** How many times the model may put questions to the user. */
  questionRounds: number;
  /** The fewest questions that it must ask before it submits. */
  minQuestions?: number;
  submission: Submission<Result>;
  /** Set for a result too long for one reply. `submission` is then only its outline. */
  parts?: Parts<Result>;
  /** Checks a submitted result. The problems found are sent back to the model to fix. */
  check(result: Result, job: JobContext<Facts, State>, editedText?: string): Promise<Checked<Result>>;
}

/** How a long result is submitted: an outline, then one part for each entry. Each is stored as it arrives. */
export interface Parts<Result> {
  submission: Submission<unknown>;
  /** Names the parts that are still to be written, for the model. */
  missing(result: Result): string[];
  withPart(result: Result, input: unknown): Result;
  /** A new outline, with those of the earlier parts that it still lists. */
  withOutline(outline: Result, earlier: Result): Result;
  /** Set if the user must approve the outline first. */
  approval?(result: Result, job: JobContext): { outline: string; question: Question };
}
