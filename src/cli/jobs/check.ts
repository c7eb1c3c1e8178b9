import { commandLine } from "../../core/identifier";
import type { Context } from "../context";
import { inform } from "../output";
import { openRun, type Invocation } from "./open";
import { printReport, describeProblems, describeScope } from "./report";

export async function check(context: Context, invocation: Invocation): Promise<number> {
  const run = await openRun(context, invocation);
  await run.start();
  const { review, ticket } = run.state;
  const changed = review?.files.filter(({ status }) => status === "changed") ?? [];
  const code = printReport(run.state, context, { stale: [] }, (shown) => [
    describeScope(changed),
    describeProblems(shown),
  ]);
  if (changed.length === 0) return code;
  inform(`To plan it again on the same answers: ${commandLine("plan", ticket?.identifier)} --again`);
  return 1;
}
