import { buffer } from "node:stream/consumers";
import type { Run, Session } from "../../app/control";
import type { Project } from "../../app/front";
import type { JobDefinition, JobOptions } from "../../app/jobs";
import type { RunRequest } from "../../app/sessions";
import { trackerNamed } from "../../app/trackers";
import { decodeLoosely } from "../../core/encoding";
import { Failure } from "../../core/failure";
import { identifiersIn } from "../../core/mentions/mentions";
import { isRequestText, NO_TICKET, teamMeant, wordsOfRequest, type TicketRequest } from "../../core/request";
import { identifierCalled, type TicketNames } from "../../core/ticket-names";
import { Git } from "../../explore/git";
import { isPreview, projectOf, type Context } from "../context";
import { plain } from "../output";
import { progressReporter } from "./progress";

/** A job as the command line asks for it. `options` holds only the flags that were given. */
export interface Invocation<Options = JobOptions> {
  job: JobDefinition;
  /** The positional arguments: ticket references, or the text of a request. */
  words: string[];
  options: Options;
}

/** A run that reports its progress, and that Ctrl+C cancels. */
export async function openRun(
  context: Context,
  { job, words, options }: Invocation,
  { given, prepare }: Pick<RunRequest, "given"> & Pick<NonNullable<RunRequest["drafts"]>, "prepare"> = {},
): Promise<Run> {
  const path = job.input === "ticket-or-file" ? words.find((word) => word.endsWith(".md")) : undefined;
  const hasNoTicket = job.input === "none" || path !== undefined;
  const project = hasNoTicket ? { root: context.root, tracker: "local" } : await projectOf(context);
  const run = await context.app.openRun({
    ...project,
    job,
    options: { ...options, path },
    reference: hasNoTicket ? NO_TICKET : await referenceOf({ job, words, options }, project, context),
    given,
    drafts: { prepare, isFresh: options.fresh === true, isPreview: isPreview(context) },
    onState: progressReporter(),
    onOutput: (text) => process.stderr.write(plain(text)),
  });
  cancelOnInterrupt(run, context);
  return run;
}

/** Makes Ctrl+C cancel the session. Throws if it was already pressed while the job was being set up. */
export function cancelOnInterrupt(session: Session, { call: { signal } }: Context): void {
  signal.throwIfAborted();
  signal.addEventListener("abort", () => void session.dispatch({ type: "cancel" }));
}

/** Ticks, unticks and sets the proposed changes as the flags say. */
export async function applyFlags(run: Session, { job, options }: Invocation): Promise<void> {
  const edits = (run.state.review?.changes ?? []).flatMap((change) =>
    Object.entries(options).flatMap(
      ([name, value]) => job.options?.[name]?.adjust?.(change, String(value)) ?? [],
    ),
  );
  for (const edit of edits) await run.dispatch(edit);
}

async function referenceOf(
  { job, words, options }: Invocation<{ team?: string }>,
  project: Project,
  context: Context,
): Promise<string | TicketRequest> {
  const text = words.join(" ");
  const isText =
    job.input === "text" ||
    (job.input === "ticket-or-text" &&
      (text === "-" || (isRequestText(text) && !identifierCalled(text, await localNames(project, context)))));
  const named = job.input === "ticket-or-text" ? text : words[0];
  if (!isText) return named || branchTicket(project, job.name, context);
  const request = wordsOfRequest(text === "-" ? decodeLoosely(await buffer(process.stdin)) : text);
  return { ...request, teamId: await teamIdOf(options.team, project, context) };
}

/** Only a local ticket can have a name that does not look like one. */
async function localNames(project: Project, { app }: Context): Promise<TicketNames | undefined> {
  return project.tracker === "local" ? app.ticketNames(project) : undefined;
}

async function branchTicket(project: Project, command: string, context: Context): Promise<string> {
  const branch = (await new Git(project.root).branch()) ?? "";
  const { naming } = trackerNamed(project.tracker);
  const hasTicket = (names?: TicketNames) => identifiersIn(branch, naming, names).length > 0;
  if (hasTicket() || hasTicket(await localNames(project, context))) return branch;
  throw new Failure(
    "usage",
    `Name a ticket, as in "plan-ticket ${command} ${naming === "key" ? "ENG-12" : "12"}". ${branch ? `The branch ${branch} does not name one.` : ""}`.trim(),
  );
}

async function teamIdOf(key: string | undefined, project: Project, context: Context): Promise<string> {
  const teams = await (await context.app.tracker(project)).teams(context.call);
  const team = teamMeant(teams, key ?? context.settings.team.team);
  const isMistyped = key !== undefined && team?.key !== "" && team?.key.toUpperCase() !== key.toUpperCase();
  if (team && !isMistyped) return team.id;
  if (isMistyped || !context.isInteractive) {
    throw new Failure(
      "usage",
      `Say whose ticket it is with --team. The teams are: ${teams.map((one) => one.key).join(", ")}.`,
    );
  }
  const { choose } = await import("../prompts");
  return choose("Which team's ticket is it?", Object.fromEntries(teams.map(({ id, name }) => [id, name])));
}
