import { buffer } from "node:stream/consumers";
import type { Change } from "../core/changes";
import { decodeLoosely } from "../core/encoding";
import { Failure } from "../core/failure";
import { commandLine } from "../core/identifier";
import { isRequestText, NO_TICKET, teamMeant, wordsOfRequest, type TicketRequest } from "../core/request";
import { NEW_TICKET } from "../core/ticket";
import { authorFor } from "../authoring/model-author";
import type { JobName } from "../pipeline/playbook";
import type { Action } from "../pipeline/state";
import { playbookFor } from "../playbooks";
import type { JobOptions } from "../playbooks/shared/options";
import type { Draft } from "../store/drafts";
import { modelFor, trackerFor } from "./connections";
import type { Context } from "./context";
import { drive } from "./drive";
import { readInputs, type InputOptions } from "./inputs";
import { runFor } from "./job";
import { inform } from "./output";
import { plan } from "./plan";
import { choose, confirm } from "./prompts";

export interface ShapingOptions extends InputOptions, JobOptions {
  team?: string;
  subTickets?: boolean;
  deferred?: boolean;
  webSearch?: boolean;
  commit?: boolean;
  moveNotes?: boolean;
  project?: string;
}

/** Runs a job that shapes a ticket or writes documents. `words` name the ticket, or say what is wanted. */
export async function shape(
  context: Context,
  job: JobName,
  words: string[],
  flags: ShapingOptions,
): Promise<number> {
  const playbook = playbookFor(job, flags);
  const reference = await referenceFor(job, words, flags, context);
  if (reference === NO_TICKET) context.options.tracker = "local";
  const author = await authorFor(playbook, () => modelFor(context), context.settings);
  const inputs = await readInputs(flags, author);
  const prepare = (stored: Draft) => ({
    ...inputs.prepare(stored),
    ...(flags.webSearch && { mayBrowse: true }),
  });
  const run = await runFor(context, playbook, reference, { author, prepare, isFresh: flags.fresh });
  const code = await drive(run, context, inputs.answers, (change) => adjustment(change, flags));

  const [made] = job === "new" ? (run.state.outcome?.created ?? []) : [];
  if (made && context.isInteractive && !context.options.json) {
    return (await confirm(`Plan ${made.identifier} now?`))
      ? plan(context, made.identifier, { existing: "append" })
      : code;
  }
  if (made) inform(`To plan it: ${commandLine("plan", made.identifier)}`);
  return code;
}

async function referenceFor(
  job: JobName,
  words: string[],
  flags: ShapingOptions,
  context: Context,
): Promise<string | TicketRequest | undefined> {
  if (job === "architecture" || flags.path !== undefined) return NO_TICKET;
  const given = words.join(" ");
  const isRequest =
    ["new", "spike", "milestone"].includes(job) ||
    (["spec", "doc"].includes(job) && (given === "-" || isRequestText(given)));
  return isRequest ? requestOf(given, flags, context) : words[0];
}

function adjustment(change: Change, flags: ShapingOptions): Action | undefined {
  const { id } = change;
  const isOwn = ["file", "description", NEW_TICKET].includes(id);
  if (
    (flags.subTickets === false && !isOwn) ||
    (flags.deferred === false && change.kind === "create" && !isOwn)
  ) {
    return { type: "tick", id, isTicked: false };
  }
  if (
    (flags.commit && change.kind === "commit") ||
    (flags.moveNotes && change.kind === "file" && change.isOptional)
  ) {
    return { type: "tick", id, isTicked: true };
  }
  if (change.kind !== "milestone" || flags.project === undefined) return undefined;
  const chosen = change.choices.find(({ label }) => label.toLowerCase() === flags.project?.toLowerCase());
  if (chosen) return { type: "setField", id, value: chosen.value };
  const names = change.choices.slice(0, -1).map(({ label }) => label);
  throw new Failure(
    "usage",
    `There is no project "${flags.project}" to hold the milestone. The projects are: ${names.join(", ") || "none"}.`,
  );
}

async function requestOf(given: string, flags: ShapingOptions, context: Context): Promise<TicketRequest> {
  const words = wordsOfRequest(given === "-" ? decodeLoosely(await buffer(process.stdin)) : given);
  const teams = await (await trackerFor(context)).teams(context.call);
  const team = teamMeant(teams, flags.team ?? context.settings.team.team);
  const isMistyped =
    flags.team !== undefined && team?.key !== "" && team?.key.toUpperCase() !== flags.team.toUpperCase();
  if (team && !isMistyped) return { ...words, teamId: team.id };
  if (isMistyped || !context.isInteractive) {
    throw new Failure(
      "usage",
      `Say whose ticket it is with --team. The teams are: ${teams.map(({ key }) => key).join(", ")}.`,
    );
  }
  return {
    ...words,
    teamId: await choose(
      "Which team's ticket is it?",
      Object.fromEntries(teams.map(({ id, name }) => [id, name])),
    ),
  };
}
