import { Failure } from "../core/failure";
import { identifiersIn } from "../core/identifier";
import type { TicketRequest } from "../core/request";
import { TRACKERS } from "../core/tracker-names";
import { diskSource } from "../explore/disk-source";
import { Git } from "../explore/git";
import type { Author } from "../pipeline/author";
import type { DraftPolicy } from "../pipeline/kept-draft";
import { authorFor } from "../pipeline/model-author";
import type { Playbook } from "../pipeline/playbook";
import { Run } from "../pipeline/run";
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
  context.call.signal.addEventListener("abort", () => void run.dispatch({ type: "cancel" }));
  return run;
}

export async function optionsFor<Result>(
  context: Context,
  playbook: Playbook<Result>,
  { author, ...drafts }: Choices<Result>,
) {
  const { root, home, settings, locale, options, isInteractive } = context;
  const isPreview = options.dryRun ?? !(options.yes ?? isInteractive);
  return {
    playbook,
    author: author ?? (await authorFor(playbook, () => modelFor(context), settings)),
    tracker: await trackerFor(context),
    source: diskSource(root, { home, isReadOnly: isPreview }),
    settings,
    locale,
    home,
    drafts: { ...drafts, isPreview },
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
