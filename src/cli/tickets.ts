import { eraseLinearMirror } from "../app/linear";
import { trackerNamed } from "../app/trackers";
import { Failure } from "../core/failure";
import { describeProvenance, type ListedTicket, type ListingSource } from "../core/listing";
import { phrasesFor } from "../core/phrases";
import type { Browser } from "../trackers/browser";
import { projectOf, type Context } from "./context";
import { colors, inform, plain, print, printJson, table, warn } from "./output";
import { environmentCredentials, findAppCache } from "./terminal";

const { priorities, none } = phrasesFor("en");

export async function list(context: Context, flags: { team?: string; limit: number }): Promise<number> {
  const listing = await (await browserFor(context)).list(context.call);
  const hasTeams = listing.source !== "local" && listing.tickets.some(({ team }) => team);
  const team = (flags.team ?? (hasTeams ? context.settings.team.team : undefined))?.toUpperCase();
  const all = team
    ? listing.tickets.filter((ticket) => ticket.team?.toUpperCase() === team)
    : listing.tickets;
  const tickets = all.slice(0, flags.limit);
  if (context.options.json) {
    printJson({ ...provenanceOf(listing), total: all.length, tickets: tickets.map(jsonOf) });
  } else if (tickets.length > 0) {
    print(
      table(
        tickets.map(({ identifier, state, priority, title }) => [
          identifier,
          state.name,
          priorities[priority] ?? "",
          title,
        ]),
      ),
    );
  }
  report(listing, `${tickets.length} of ${all.length} tickets. `);
  return 0;
}

export async function show(context: Context, id: string): Promise<number> {
  const lookUp = await (await browserFor(context)).lookUp(id, context.call);
  const { identifier, title, description, state, priority, estimate, project, labels, comments, blockedBy } =
    lookUp.ticket;
  const facts = [
    ["State", state.name],
    ["Priority", priorities[priority] ?? ""],
    ["Estimate", String(estimate ?? none)],
    ["Project", project ?? none],
    ["Labels", labels.join(", ")],
    ["Blocked by", blockedBy.join(", ")],
  ];
  if (context.options.json) {
    printJson({
      ...provenanceOf(lookUp),
      ticket: {
        ...jsonOf(lookUp.ticket),
        description,
        estimate,
        project: project ?? null,
        labels,
        blockedBy,
        comments,
      },
    });
  } else {
    print(
      colors.bold(plain(`${identifier} ${title}`)),
      table(facts.filter(([, value]) => value)),
      plain(description),
      ...comments.map(
        ({ author, createdAt, body }) =>
          `${colors.bold(plain(`${author || "Comment"} ${createdAt.slice(0, 10)}`))}\n${plain(body)}`,
      ),
    );
  }
  report(lookUp, "");
  return 0;
}

/** The terminal stores no key, so signing out only erases the local mirror of Linear's tickets. */
export async function signOut({ home, options }: Context): Promise<number> {
  if (!options.dryRun) await eraseLinearMirror(home);
  if (options.json) printJson({ erased: !options.dryRun });
  else {
    print(
      options.dryRun
        ? "Would erase the saved list of Linear's tickets."
        : "No list of Linear's tickets is saved here any more.",
    );
  }
  return 0;
}

async function browserFor(context: Context): Promise<Browser> {
  const project = await projectOf(context);
  const isLinear = project.tracker === "linear";
  if (
    isLinear &&
    !(await environmentCredentials.read(trackerNamed("linear"), project.root)) &&
    !(await findAppCache())
  ) {
    throw new Failure(
      "setup",
      "Linear needs a key or the desktop app. Set LINEAR_API_KEY, or PLAN_TICKET_LINEAR_CACHE to the app's IndexedDB folder.",
    );
  }
  return context.app.browser(project);
}

function report(provenance: ListingSource, lead: string): void {
  provenance.warnings.forEach(warn);
  inform(`${lead}${describeProvenance(provenance, Date.now())}.`);
}

function provenanceOf({ source, asOf, isReconciled, workspace, warnings }: ListingSource): object {
  return { source, asOf, reconciled: isReconciled, workspace, warnings };
}

function jsonOf({ identifier, title, state, priority, url }: ListedTicket): object {
  return { identifier, title, state: state.name, priority, url };
}
