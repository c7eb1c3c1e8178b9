import type * as z from "zod";
import type { ModelTask } from "../authoring/task";
import type { Checked } from "../core/checks/finding";
import type { Question } from "../core/questions";
import type { Ticket } from "../core/ticket";
import type { Repository } from "../explore/repository";
import type { Work } from "../store/drafts";
import type { TeamSettings } from "../store/settings";
import type { JobContext } from "./job-context";
import type { Proposal } from "./proposal";

/** How a result came about. */
export interface ResultOrigin extends Pick<Work, "author" | "critique"> {
  /** The text as the user has edited it. `propose` must use it unchanged. */
  editedText?: string;
  /** The generated text that the user's edits started from. */
  editedFrom?: string;
  /** How many problems `check` has found. */
  problems: number;
}

/** A question that code asks before anything is searched or written. */
export interface OpeningQuestion<State> {
  header: string;
  question: string;
  /** Keyed by English name, which `--answers` accepts in any language. The first is the suggested one. */
  choices: Record<string, { label: string; description: string; outcome: Partial<State> | "stop" }>;
}

/** What one job does. The pipeline supplies the steps, the screens and the writing. */
export interface Playbook<Result = unknown, Facts = unknown, State = object> {
  /** The name in the job's definition. Drafts and the team's templates are looked up by it. */
  name: string;
  /** The job whose template and prompt it uses, if the team's settings name none for this one. */
  basedOn?: string;
  /** Whether the job starts from a search of the code. Without one, its evidence is empty. */
  searches: boolean;
  /** What it needs from the tracker, besides the ticket. */
  reads?: ("children" | "names" | "pages" | "pullRequests")[];
  /** Set if a run holds nothing worth keeping as a draft. */
  isTransient?: boolean;
  /** Set if the user may edit the proposal's text, which `check` and `propose` are then given. */
  isEditable?: boolean;
  /** Validates a result that was kept in a draft. */
  storedSchema: z.ZodType<Result>;

  /** Validates the job's own part of the draft. What it returns is stored, and given as `job.state`. */
  readState?(stored: unknown, ticket: Ticket): State;
  openingQuestion?(
    job: Pick<JobContext<Facts, State>, "ticket" | "state" | "phrases">,
    author: { canBrowse?: boolean },
  ): OpeningQuestion<State> | undefined;
  /** Finds out the job's own facts before anyone writes. It rejects if the job cannot be done on this ticket. */
  study(ticket: Ticket, repository: Repository, team: TeamSettings): Promise<Facts>;
  /** A digest of the facts that the result depends on. A stored result is dropped when it changes. */
  digestOf?(job: JobContext<Facts, State>): string;
  /** Whether a model would have nothing to do, so that the offline result is used even if one is chosen. */
  needsNoModel?(job: JobContext<Facts, State>): boolean;
  /** Writes the result without a model. */
  offline: {
    questions?(job: JobContext<Facts, State>): Question[];
    write(job: JobContext<Facts, State>): Promise<Result>;
  };
  check?(result: Result, job: JobContext<Facts, State>, editedText?: string): Promise<Checked<Result>>;
  /** Turns a result into the text that the user reviews, and the changes that saving makes. */
  propose(result: Result, job: JobContext<Facts, State>, origin: ResultOrigin): Proposal | Promise<Proposal>;
}

/** A job whose result a model can write. */
export interface ModelPlaybook<Result = unknown, Facts = unknown, State = object>
  extends Omit<Playbook<Result, Facts, State>, "check">, ModelTask<Result, Facts, State> {
  /** A second, fresh conversation that must approve the result: its system prompt and its limit of rounds. */
  critic?: { prompt: string; maxRounds: number };
}

export function usesModel<Result>(playbook: Playbook<Result>): playbook is ModelPlaybook<Result> {
  return "prompt" in playbook;
}
