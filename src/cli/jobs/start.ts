import spawn from "cross-spawn";
import { once } from "node:events";
import { writeText } from "tinyclip";
import { agentCommand, writeBrief } from "../../app/hand-off";
import { findingsOf, jsonOf } from "../../app/view";
import { Failure, hasCode, messageOf, reportOf } from "../../core/failure";
import { commandLine } from "../../core/identifier";
import type { Ticket } from "../../core/ticket";
import { isApproved, type Context } from "../context";
import { exitCodeFor, inform, plain, print, printJson, reportFailure, warn } from "../output";
import { applyFlags, openRun, type Invocation } from "./open";
import { describeChanges } from "./report";

type Deliver = (brief: string, ticket: Ticket) => Promise<void>;

export async function start(
  context: Context,
  invocation: Invocation<{ to?: "stdout" | "clipboard" | "command" }>,
): Promise<number> {
  const { options, user } = context;
  const to = invocation.options.to ?? (user.handOffCommand ? "command" : "stdout");
  // Resolve the destination first, so that an unusable hand-off command fails before anything is written.
  const deliver = { stdout: () => undefined, clipboard: () => toClipboard, command: toCommand }[to](context);
  const run = await openRun(context, invocation);
  await run.start();
  await applyFlags(run, invocation);

  const { review, ticket, language } = run.state;
  if (review) {
    findingsOf(run.state).warnings.forEach(warn);
    inform(describeChanges(review, language));
    if (await isApproved(context, "Start the work?")) await run.dispatch({ type: "save" });
  }
  const { outcome } = run.state;
  let { failure } = run.state;
  outcome?.warnings.forEach(warn);
  if (outcome?.canUndo) {
    inform(`Started. To put the ticket back: ${commandLine("undo", ticket?.identifier)}`);
  }
  if (outcome && review && ticket) {
    await deliver?.(review.text, ticket).catch((error: unknown) => (failure = reportOf(error)));
  }

  if (options.json) {
    printJson({
      ...jsonOf({ ...run.state, failure }, invocation.job),
      handedTo: outcome && !failure ? to : null,
    });
  } else if (review && !failure && (outcome ? !deliver : !context.isInteractive)) {
    print(plain(review.text).trimEnd());
  }
  if (failure) {
    reportFailure(failure);
    return exitCodeFor(failure.kind);
  }
  if (!outcome) {
    inform(`Nothing was started.${(options.dryRun ?? context.isInteractive) ? "" : " Pass --yes to start."}`);
  }
  return 0;
}

async function toClipboard(brief: string): Promise<void> {
  await writeText(brief).catch((error: unknown) => {
    throw new Failure(
      "failed",
      `The clipboard did not take the plan: ${messageOf(error)}. Run this again with --to stdout, which repeats nothing.`,
    );
  });
  inform("The plan is on the clipboard. Paste it to your coding agent.");
}

function toCommand({ user, home, root, options }: Context): Deliver {
  if (user.handOffCommand === undefined) {
    throw new Failure(
      "setup",
      `No command is set. Add one to settings.json in ${home}, such as "handOffCommand": "claude 'Carry out {file}'".`,
    );
  }
  const commandFor = agentCommand(user.handOffCommand);
  return async (brief, { id }) => {
    const [program = "", ...parameters] = commandFor(await writeBrief(brief, home, root, id));
    // With --json, standard output holds one value and nothing else.
    const child = spawn(program, parameters, { cwd: root, stdio: [0, options.json ? 2 : 1, 2] });
    const [code] = (await once(child, "close").catch((error: unknown) => {
      const cause = hasCode(error, "ENOENT") ? "there is no such program" : messageOf(error);
      throw new Failure("setup", `The hand-off command ${program} could not be started: ${cause}.`);
    })) as [number | null];
    if (code !== 0) {
      throw new Failure("failed", `The hand-off command ${program} ended with exit code ${code ?? "none"}.`);
    }
  };
}
