// What the fronts know of a job without loading it. A definition imports nothing heavy, since the editor reads
// every one as it starts.

import type { Change } from "../core/changes";
import type { Edit } from "../pipeline/action";
import type { Playbook } from "../pipeline/playbook";
import type { Proposal } from "../pipeline/proposal";

/** The values of a job's options, by name. */
export type JobOptions = Record<string, string | boolean | string[] | undefined>;

export interface JobDefinition<Options extends object = JobOptions> {
  /** Its command in the terminal. It is part of the public interface, so it never changes. */
  name: string;
  /** The title of its panel. */
  title: string;
  /** Its line in `--help`. Without one, it has no command of its own in the terminal. */
  summary?: string;
  /** What it works on. With `"tickets"`, it runs as a batch. */
  input: "ticket" | "text" | "ticket-or-text" | "ticket-or-file" | "tickets" | "none";
  /** Keyed by the flag's name in camel case, in the order that `--help` lists them. */
  options?: Record<string, JobOption>;
  /** Its commands in the editor. A test checks that `package.json` matches them. */
  commands: EditorCommand[];
  screen: Screen;
  /** The buttons under the review (by default only `"save"`), and extra buttons for the page after a save. */
  actions?: { review?: ScreenAction[]; saved?: ScreenAction[] };
  /** Set for a job that reports on a saved plan. The panel cross-links such jobs, and always reruns them. */
  followsPlan?: boolean;
  /** Set if its JSON has the tier, priority and estimate, in place of `status` and the proposal's `report`. */
  reportsMetadata?: boolean;
  /** Offers it to coding agents as a read-only MCP tool, which runs it on a ticket without a model. */
  tool?: JobTool;
  /** What the options set in the job's own part of the draft. */
  stateFrom?(options: Options): object;
  load(options: Options): Promise<Playbook>;
}

export interface JobOption {
  /** As commander takes it: `--phased`, `--base <ref>` or `--no-branch`. */
  flag: string;
  description: string;
  choices?: readonly string[];
  conflicts?: string[];
  isRepeatable?: boolean;
  /** The name of a job that the flag runs instead. */
  runs?: string;
  /** The edit that this flag makes to a proposed change, as if the user had made it in the review. */
  adjust?(change: Change, value: string): Edit | undefined;
}

export interface EditorCommand {
  /** Without `planTicket.` in front. */
  id: string;
  /** The title of the ticket picker or the text box. */
  prompt?: string;
  /** Set to ask for a request in words, rather than for a ticket. */
  placeholder?: string;
  options?: JobOptions;
  /** Asks for options before the job starts: with a list of choices, or a text box for one option. */
  asks?:
    | { title: string; choices: { label: string; detail?: string; options: JobOptions }[] }
    | { title: string; prompt: string; option: string };
  /** Reuses the answers recorded in the ticket, and asks no questions. */
  keepsAnswers?: boolean;
  /** Which of the sidebar's rows have it in their menu, and in which group. */
  menu?: { rows: "tickets" | "planned" | "tickets-and-folders"; group: string };
}

/** This job's labels and layout options for the screens that all jobs share. */
export interface Screen {
  /** The name of the text under review, such as "Plan". */
  document: string;
  /** Shown when the checks find no problem. */
  passed: string;
  /** The heading after a save. `savedDraft` replaces it for a draft written without a model. */
  saved?: string;
  savedDraft?: string;
  /** The notice shown above a result written without a model. */
  offline?: string;
  /** The heading of its dependency graph, such as "Sub-tickets". */
  graph?: string;
  /** What is shown first, if not the text. */
  leadsWith?: "files" | "diff";
  /** Set if the user can still pin and drop files in the review. */
  showsFoundFiles?: boolean;
  hidesModel?: boolean;
}

export type ScreenAction =
  | "save"
  | "refresh"
  | "planAgain"
  | "planCreatedTicket"
  | "startWork"
  | "handOff"
  | "copyPullRequest"
  | "savePullRequest";

export interface JobTool {
  name: string;
  description: string;
  /** The job options that the tool accepts, each with a description for the agent. */
  options?: Record<string, string>;
  /** Its reply, besides the status, the problems and the warnings. By default that is the proposal's `report`. */
  replyTo?(proposal: Proposal): object;
}
