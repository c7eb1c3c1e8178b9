import { Failure } from "../core/failure";
import { identifiersIn } from "../core/identifier";
import type { TicketRequest } from "../core/request";
import { TRACKERS } from "../core/tracker-names";
import { diskSource } from "../explore/disk-source";
import { Git } from "../explore/git";
import type { Author } from "../authoring/author";
import type { DraftPolicy } from "../pipeline/draft/store";
import { authorFor } from "../authoring/model-author";
import type { Playbook } from "../pipeline/playbook";
import { Run } from "../pipeline/run/run";
import type { Session } from "../pipeline/state";
import { modelFor, trackerFor, trackerName } from "./connections";
import type { Context } from "./context";
import { plain } from "./output";
import { progressReporter } from "./progress";

type Choices<Result> = DraftPolicy & { author?: Author<Result> };

/** A job that Ctrl+C cancels, on the given ticket or else the branch's. The author is by default the chosen model. */
export async function runFor<Result>(
  context: Context,
  playbook: Playbook<Result>,
  reference: string | TicketRequest | undefined,
  choices: Choices<Result> = {},
): Promise<Run<Result>> {
  const run = new Run({
    reference: reference ?? (await branchTicket(context, playbook.name)),
    ...(await optionsFor(context, playbook, choices)),
    onState: progressReporter(),
    onOutput: (text) => process.stderr.write(plain(text)),
  });
  cancelOnInterrupt(run, context);
  return run;
}

/** A Ctrl+C that came while the job was being set up ends it here. */
export function cancelOnInterrupt(session: Session, { call: { signal } }: Context): void {
  signal.throwIfAborted();
  signal.addEventListener("abort", () => void session.dispatch({ type: "cancel" }));
}

/** Nothing may be written, not even a draft: a dry run, or one with nobody to approve it. */
export function isPreview({ options, isInteractive }: Context): boolean {
  return options.dryRun === true || !(options.yes === true || isInteractive);
}

export async function optionsFor<Result>(
  context: Context,
  playbook: Playbook<Result>,
  { author, ...drafts }: Choices<Result>,
) {
  const { root, home, settings, locale } = context;
  return {
    playbook,
    author: author ?? (await authorFor(playbook, () => modelFor(context), settings)),
    tracker: await trackerFor(context),
    source: diskSource(root, { home, isReadOnly: isPreview(context) }),
    settings,
    locale,
    home,
    drafts: { ...drafts, isPreview: isPreview(context) },
  };
}

/** Whether to go ahead: on `--yes`, or on the user's word in a terminal. */
export async function isApproved({ options, isInteractive }: Context, question: string): Promise<boolean> {
  if (isInteractive) return (await import("./prompts")).confirm(question);
  return options.yes === true && !options.dryRun;
}

async function branchTicket(context: Context, command: string): Promise<string> {
  const branch = await new Git(context.root).branch();
  const { naming } = TRACKERS[await trackerName(context)];
  if (branch && identifiersIn(branch, naming).length > 0) return branch;
  throw new Failure(
    "usage",
    `Name a ticket, as in "plan-ticket ${command} ${naming === "key" ? "ENG-12" : "12"}". ${branch ? `The branch ${branch} does not name one.` : ""}`.trim(),
  );
}
