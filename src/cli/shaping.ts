import { text as readAll } from "node:stream/consumers";
import { NEW_TICKET } from "../core/changes";
import { Failure } from "../core/failure";
import { isRequestText, teamMeant, wordsOfRequest, type TicketRequest } from "../core/request";
import { authorFor } from "../pipeline/model-author";
import type { JobName } from "../pipeline/playbook";
import { PLAYBOOKS } from "../playbooks";
import { modelFor, trackerFor } from "./connections";
import type { Context } from "./context";
import { drive } from "./drive";
import { readInputs, type InputOptions } from "./inputs";
import { runFor } from "./job";
import { inform } from "./output";
import { plan } from "./plan";
import { choose, confirm } from "./prompts";

export interface ShapingOptions extends InputOptions {
  team?: string;
  subTickets?: boolean;
}

/** Runs a job that shapes a ticket. `words` name the ticket or, for a job that makes one, say what is wanted. */
export async function shape(
  context: Context,
  job: JobName,
  words: string[],
  flags: ShapingOptions,
): Promise<number> {
  const playbook = PLAYBOOKS[job];
  const given = words.join(" ");
  const isRequest =
    job === "new" || job === "spike" || (job === "spec" && (given === "-" || isRequestText(given)));
  const reference = isRequest ? await requestOf(given, flags, context) : words[0];
  const author = await authorFor(playbook, () => modelFor(context), context.settings);
  const { answers, prepare } = await readInputs(flags, author);
  const run = await runFor(context, playbook, reference, { author, prepare, isFresh: flags.fresh });
  const isWanted = (id: string) =>
    flags.subTickets !== false || ["file", "description", NEW_TICKET].includes(id);
  const code = await drive(run, context, answers, isWanted);

  const [made] = job === "new" ? (run.state.outcome?.created ?? []) : [];
  if (made && context.isInteractive && !context.options.json) {
    return (await confirm(`Plan ${made.identifier} now?`))
      ? plan(context, made.identifier, { existing: "append" })
      : code;
  }
  if (made) inform(`To plan it: plan-ticket plan ${made.identifier}`);
  return code;
}

async function requestOf(given: string, flags: ShapingOptions, context: Context): Promise<TicketRequest> {
  const words = wordsOfRequest(given === "-" ? await readAll(process.stdin) : given);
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
