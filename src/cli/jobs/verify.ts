import type { Run } from "../../app/control";
import { approvedChanges, ofKind } from "../../core/changes";
import { Failure } from "../../core/failure";
import { commandLine } from "../../core/identifier";
import { isApproved, type Context } from "../context";
import { inform, plain } from "../output";
import { openRun, type Invocation } from "./open";
import { printReport, describeChanges, describeProblems, describeScope } from "./report";

export async function verify(
  context: Context,
  invocation: Invocation<{ runTests?: boolean; approve?: string; pullRequest?: boolean }>,
): Promise<number> {
  const flags = invocation.options;
  const run = await openRun(context, invocation);
  await run.start();
  if ((flags.runTests ?? flags.approve !== undefined) && !run.state.failure) {
    await runTests(run, context, flags.approve);
  }
  if (flags.pullRequest && !run.state.failure) await offerPullRequest(run);
  await saveIfApproved(run, context);
  const code = printReport(run.state, context, { done: [], missing: [], unplanned: [] }, (review) => [
    describeScope(review.files),
    describeProblems(review),
    `The pull request, as a draft:\n\n${plain(review.text)}`,
  ]);
  const { outcome, ticket, commandRun } = run.state;
  if (outcome?.pullRequest) inform(`The pull request is open: ${outcome.pullRequest}`);
  if (outcome?.canUndo) {
    const what = commandRun ? "Recorded the test run. To take that back" : "To put the ticket's labels back";
    inform(`${what}: ${commandLine("undo", ticket?.identifier)}`);
  }
  if (flags.pullRequest && !outcome && !run.state.failure) {
    inform("No pull request was opened. That takes --yes, or your word in a terminal.");
  }
  return code;
}

/** The command comes from a ticket, so the user must have seen it: here, or by typing it out. `--yes` is not enough. */
async function runTests(run: Run, context: Context, approved: string | undefined): Promise<void> {
  const command = run.state.review?.command;
  if (!command) throw new Failure("usage", "The plan has no test command that can be run.");
  inform(`The plan's test command is:\n\n  ${command}\n`);
  if (context.options.dryRun) return;
  if (approved === undefined && context.isInteractive) {
    if (!(await (await import("../prompts")).confirm("It comes from the ticket. Run it?", false))) return;
  } else if (approved !== command) {
    const why =
      approved === undefined
        ? "It comes from the ticket, and there is no terminal to ask in; --yes does not approve it"
        : "That is not the command that you approved";
    throw new Failure(
      "usage",
      `The test command was not run. ${why}. Read it, then give it word for word to --approve.`,
    );
  }
  await run.dispatch({ type: "runCommand", command });
}

async function offerPullRequest(run: Run): Promise<void> {
  const [offer] = ofKind(run.state.review?.changes ?? [], "pullRequest");
  if (!offer) {
    throw new Failure(
      "usage",
      "--pull-request needs --tracker github, and a branch other than the one that the work goes into.",
    );
  }
  await run.dispatch({ type: "tick", id: offer.id, isTicked: true });
}

async function saveIfApproved(run: Run, context: Context): Promise<void> {
  const { review, failure, language } = run.state;
  const changes = review && !failure ? approvedChanges(review) : [];
  if (!review || changes.length === 0) return;
  const opens = ofKind(changes, "pullRequest").length > 0;
  if (opens && context.isInteractive) {
    inform([plain(review.text), describeProblems(review), describeChanges(review, language)].join("\n\n"));
  }
  const question = opens ? "Open this pull request?" : "Record the result in a comment on the ticket?";
  if (await isApproved(context, question)) await run.dispatch({ type: "save" });
}
