import { trackerNamed } from "../app/trackers";
import { diskSource } from "../explore/disk-source";
import { Repository } from "../explore/repository";
import { findTodos } from "../explore/todos/todos";
import { chosenTracker, type Context } from "./context";
import { inform, print, printJson, table } from "./output";

export async function todos(context: Context): Promise<number> {
  const { root, options, settings, call } = context;
  const { naming } = trackerNamed(chosenTracker(context) ?? "local");
  const found = await findTodos(
    await Repository.open(diskSource(root), call.signal),
    settings.todoMarkers,
    naming,
  );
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
