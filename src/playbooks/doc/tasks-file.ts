// The `.tasks.json` beside a plan, in which an agent keeps track of its work.

import * as z from "zod";
import { unique } from "../../core/collections";
import { pathsIn } from "../../core/tasks/check";
import { tasksOf, type PlanDocument } from "./plan-document";

export const tasksFileSchema = z.looseObject({
  planPath: z.string(),
  tasks: z.array(
    z.looseObject({
      id: z.number(),
      subject: z.string(),
      status: z.string(),
      blockedBy: z.array(z.number()),
    }),
  ),
  lastUpdated: z.string(),
});

/** Tasks that are still there keep their status and whatever an agent added, and a list that has not changed keeps its date. */
export function printTasksFile(
  doc: PlanDocument,
  planPath: string,
  earlier: z.infer<typeof tasksFileSchema> | undefined,
): string {
  const written = tasksOf(doc);
  const tasks = doc.tasks.map(({ title, after }, index) => {
    const own = written[index] ? pathsIn(written[index]) : [];
    // Its edits were checked against the files as earlier tasks leave them, so it waits for the last to touch each.
    const sharing = own
      .map((path) => written.slice(0, index).findLastIndex((task) => pathsIn(task).includes(path)) + 1)
      .filter(Boolean);
    const before = earlier?.tasks.find(({ subject }) => subject === title);
    return {
      ...before,
      id: index + 1,
      subject: title,
      status: before?.status ?? "pending",
      blockedBy: unique([...after, ...sharing]).sort((left, right) => left - right),
    };
  });
  const isSame = earlier?.planPath === planPath && JSON.stringify(earlier.tasks) === JSON.stringify(tasks);
  return JSON.stringify(
    { ...earlier, planPath, tasks, lastUpdated: isSame ? earlier.lastUpdated : new Date().toISOString() },
    null,
    2,
  );
}
