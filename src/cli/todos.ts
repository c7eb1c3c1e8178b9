import { trackerNamed } from "../app/trackers";
import { diskSource } from "../explore/disk-source";
import { Repository } from "../explore/repository";
import { findTodos, withRealTickets } from "../explore/todos/todos";
import { chosenTracker, type Context } from "./context";
import { inform, print, printJson, table, warn } from "./output";

export async function todos(context: Context): Promise<number> {
  const { root, options, settings, call, app } = context;
  const tracker = chosenTracker(context) ?? "local";
  const repository = await Repository.open(diskSource(root), call.signal);
  const found = await withRealTickets(
    await findTodos(repository, settings.todoMarkers, trackerNamed(tracker).naming),
    () => app.ticketNames({ root, tracker }),
  );
  for (const warning of repository.warnings) warn(warning);
  if (options.json) {
    printJson({
      todos: found.map(({ path, line, endLine, marker, text, ticket }) => ({
        path,
        line,
        endLine,
        marker: marker.toUpperCase(),
        text,
        ticket,
      })),
    });
  } else if (found.length === 0) {
    inform(
      `No comment has ${new Intl.ListFormat("en", { type: "disjunction" }).format(settings.todoMarkers)}.`,
    );
  } else {
    print(
      table(
        found.map(({ path, line, marker, ticket, text }) => [
          `${path}:${line}`,
          marker.toUpperCase() + (ticket ? `(${ticket})` : ""),
          text,
        ]),
      ),
    );
  }
  return 0;
}
