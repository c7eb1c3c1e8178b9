import * as z from "zod";
import type { Tool } from "../app/agents";
import { JOBS, type JobDefinition, type JobOptions, type JobTool } from "../app/jobs";
import { findingsOf } from "../app/view";
import type { Call } from "../trackers/tracker";
import { openRun, perform, type McpContext } from "./context";
import { ticketId, tool } from "./tool";

/** A tool for each job whose definition offers one. */
export function jobTools(context: McpContext): Tool[] {
  return JOBS.flatMap((job) => (job.tool ? [jobTool(context, job, job.tool)] : []));
}

/** Runs a job up to its review, and says what it found. */
export async function reportOfJob(
  context: McpContext,
  job: JobDefinition,
  { id, ...options }: JobOptions & { id: string },
  call: Call,
): Promise<object> {
  const run = await openRun(context, job, id, { options });
  await perform(run, () => run.start(), call);
  const { review } = run.state;
  const reply = review && (job.tool?.replyTo?.(review) ?? review.report);
  return { status: review?.headline, ...reply, ...findingsOf(run.state) };
}

function jobTool(
  context: McpContext,
  job: JobDefinition,
  { name, description, options = {} }: JobTool,
): Tool {
  const optional = Object.entries(options).map(([option, help]) => {
    const takesValue = job.options?.[option]?.flag.includes("<");
    return [option, (takesValue ? z.string() : z.boolean()).optional().describe(help)] as const;
  });
  return tool({
    name,
    description,
    input: { id: ticketId, ...Object.fromEntries(optional) },
    run: (input, call) => reportOfJob(context, job, input, call),
  });
}
