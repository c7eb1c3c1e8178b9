import * as z from "zod";
import { table } from "../../core/markdown/document";
import { estimateFromHours, type HoursEstimate } from "../../core/metadata/points";
import { line } from "../../core/schemas";
import type { JobContext } from "../../pipeline/job-context";

export const tasksSchema = z
  .array(
    z.object({
      what: line,
      hours: z
        .number()
        .positive()
        .max(8)
        .describe("For an engineer who knows this code. No margin. Break up anything longer."),
    }),
  )
  .min(1);

export interface Area {
  name: string;
  tasks: z.infer<typeof tasksSchema>;
}

export function estimateOf({ tasks }: Area, { ticket, team }: JobContext): HoursEstimate {
  return estimateFromHours(tasks, ticket.team, team.hoursPerPoint);
}

export function arithmeticOf(areas: Area[], job: JobContext): string {
  const rows = areas.map((area) => {
    const { hours, padded, points, rounded } = estimateOf(area, job);
    const terms = area.tasks.length > 1 ? `${area.tasks.map((task) => task.hours).join(" + ")} = ` : "";
    return [area.name, `${terms}${hours}`, String(padded), `${points} → ${rounded.label}`];
  });
  return table([job.phrases.shaping.estimate.columns, ...rows]);
}
