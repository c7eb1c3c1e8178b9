import { phrasesFor } from "../core/phrases";
import type { TicketSummary } from "../core/ticket";
import { describeUndone, previewUndo, undo } from "../pipeline/undo";
import { findTicket } from "../trackers/tracker";
import { trackerFor, type Context } from "./context";
import { colors, inform, plain, print, printJson, table, warn } from "./output";

const { priorities, none } = phrasesFor("en");

export async function list(
  context: Context,
  flags: { team?: string; workspace?: string; limit: number },
): Promise<number> {
  const tracker = await trackerFor(context, flags.workspace);
  const team = flags.team ?? (tracker.source === "local" ? undefined : context.settings.team.team);
  const { tickets, warnings } = await tracker.list({ team, limit: flags.limit }, context.call);
  warnings.forEach(warn);
  if (context.options.json) printJson({ source: tracker.source, tickets: tickets.map(jsonOf), warnings });
  else if (tickets.length === 0) inform("There are no tickets.");
  else {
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
  return 0;
}

export async function show(context: Context, id: string, flags: { workspace?: string }): Promise<number> {
  const tracker = await trackerFor(context, flags.workspace);
  const ticket = await findTicket(tracker, id, context.call);
  const { identifier, title, description, state, priority, estimate, project, labels, comments } = ticket;
  const blockedBy = ticket.blockedBy.map((blocker) => blocker.identifier);
  if (context.options.json) {
    printJson({
      source: tracker.source,
      ticket: {
        ...jsonOf(ticket),
        description,
        estimate,
        project: project?.name ?? null,
        labels,
        blockedBy,
        comments,
      },
    });
    return 0;
  }
  const facts = [
    ["State", state.name],
    ["Priority", priorities[priority] ?? ""],
    ["Estimate", String(estimate ?? none)],
    ["Project", project?.name ?? none],
    ["Labels", labels.join(", ")],
    ["Blocked by", blockedBy.join(", ")],
  ];
  print(
    colors.bold(plain(`${identifier} ${title}`)),
    table(facts.filter(([, value]) => value)),
    plain(description),
    ...comments.map(
      ({ author, createdAt, body }) =>
        `${colors.bold(plain(`${author || "Comment"} ${createdAt.slice(0, 10)}`))}\n${plain(body)}`,
    ),
  );
  return 0;
}

/** Naming the command is the approval, so it needs no `--yes`. */
export async function undoSave(context: Context, id: string): Promise<number> {
  const { home, call, options } = context;
  const tracker = await trackerFor(context);
  const ticket = await findTicket(tracker, id, call);
  const undone = await (options.dryRun ? previewUndo : undo)(ticket, tracker, home, call);
  if (options.json) printJson({ ...undone, undone: !options.dryRun });
  else {
    print(
      plain(
        options.dryRun
          ? `Undo would restore: ${undone.restored.join(", ") || none}. Nothing was written.`
          : describeUndone(undone),
      ),
    );
  }
  return 0;
}

function jsonOf({ identifier, title, state, priority, url }: TicketSummary): object {
  return { identifier, title, state: state.name, priority, url };
}
