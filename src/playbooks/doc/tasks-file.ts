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

/** Existing tasks keep their status and any fields that an agent added. An unchanged list keeps its date. */
export function printTasksFile(
  doc: PlanDocument,
  planPath: string,
  earlier: z.infer<typeof tasksFileSchema> | undefined,
): string {
  const written = tasksOf(doc);
  const tasks = doc.tasks.map(({ title, after }, index) => {
    const own = written[index] ? pathsIn(written[index]) : [];
    // A task's edits assume earlier tasks are done, so it waits for the last to touch each of its files.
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
