import { commandLine } from "../core/identifier";
import { checkPlaybook } from "../playbooks/check";
import type { Context } from "./context";
import { runFor } from "./job";
import { inform } from "./output";
import { conclude, describeProblems, describeScope } from "./report";

export async function check(
  context: Context,
  id: string | undefined,
  { base }: { base?: string },
): Promise<number> {
  const run = await runFor(context, checkPlaybook(base), id);
  await run.start();
  const { review, ticket } = run.state;
  const changed = review?.files.filter(({ status }) => status === "changed") ?? [];
  const code = conclude(run.state, context, { stale: [] }, (shown) => [
    describeScope(changed),
    describeProblems(shown),
  ]);
  if (changed.length === 0) return code;
  inform(`To plan it again on the same answers: ${commandLine("plan", ticket?.identifier)} --again`);
  return 1;
}
