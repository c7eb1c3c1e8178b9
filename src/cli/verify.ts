import { Failure } from "../core/failure";
import type { Run } from "../pipeline/run";
import { verifyPlaybook } from "../playbooks/verify";
import type { Context } from "./context";
import { isApproved, runFor } from "./job";
import { inform, plain } from "./output";
import { conclude, describeProblems, describeScope } from "./report";

export interface VerifyOptions {
  base?: string;
  runTests?: boolean;
  approve?: string;
  fresh?: boolean;
}

export async function verify(
  context: Context,
  id: string | undefined,
  flags: VerifyOptions,
): Promise<number> {
  const run = await runFor(context, verifyPlaybook(flags.base), id, { isFresh: flags.fresh });
  await run.start();
  if ((flags.runTests ?? flags.approve !== undefined) && !run.state.failure) {
    await runTests(run, context, flags.approve);
  }
  const code = conclude(run.state, context, { done: [], missing: [], unplanned: [] }, (review) => [
    describeScope(review.files),
    describeProblems(review),
    `The pull request, as a draft:\n\n${plain(review.text)}`,
  ]);
  if (run.state.outcome) {
    inform(
      `Recorded the test run. To take that back: plan-ticket undo ${run.state.ticket?.identifier ?? ""}`,
    );
  }
  return code;
}

/** The command comes from a ticket, so the user must have seen it: here, or by typing it out. `--yes` is not enough. */
async function runTests<Result>(
  run: Run<Result>,
  context: Context,
  approved: string | undefined,
): Promise<void> {
  const command = run.state.review?.command;
  if (!command) throw new Failure("usage", "The plan has no test command that can be run.");
  inform(`The plan's test command is:\n\n  ${command}\n`);
  if (context.options.dryRun) return;
  if (approved === undefined && context.isInteractive) {
    if (!(await (await import("./prompts")).confirm("It comes from the ticket. Run it?", false))) return;
  } else if (approved !== command) {
    const why =
      approved === undefined
        ? "It comes from the ticket, and --yes does not approve it"
        : "That is not the command that you approved";
    throw new Failure(
      "usage",
      `The test command was not run. ${why}. Read it, then give it word for word to --approve.`,
    );
  }
  await run.dispatch({ type: "runCommand", command });
  if (!run.state.failure && (await isApproved(context, "Record the result in a comment on the ticket?"))) {
    await run.dispatch({ type: "save" });
  }
}
