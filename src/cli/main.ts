#!/usr/bin/env node
import { Command, CommanderError, Option } from "commander";
import { version } from "../../package.json";
import { Failure, hasCode, reportOf } from "../core/failure";
import { contextFrom, type Context } from "./context";
import { addGlobalOptions, addInputOptions, FRESH, ID, positiveInteger, type GlobalOptions } from "./options";
import { exitCodeFor, printJson, reportFailure } from "./output";
import type { McpOptions } from "./mcp";
import type { PlanOptions } from "./plan";
import { addShapingCommands } from "./shaping-commands";
import type { StartOptions } from "./start";
import type { list } from "./tickets";
import type { VerifyOptions } from "./verify";

const EXAMPLES = `
Examples:
  plan-ticket plan ENG-12                              plan a local ticket, without a model
  plan-ticket plan ENG-12 --tracker linear --model claude-opus-5-5
  plan-ticket plan ENG-12 --from plan.json --dry-run   check a plan that was written elsewhere
  echo "Late fee is wrong" | plan-ticket explore
  plan-ticket check ENG-12                             does the saved plan still hold?
  plan-ticket start ENG-12 --to clipboard              make the branch and copy the plan for an agent
  plan-ticket verify --run-tests                       hold this branch's work against its plan
  plan-ticket new "Holds should expire after a week"   turn a request into a ticket
  plan-ticket backlog --label bug --dry-run            triage and plan many tickets
  plan-ticket doc ENG-12 --model claude-opus-5-5       write a plan document, down to its edits
  plan-ticket architecture --yes                       map the repository
  plan-ticket undo ENG-12`;

const interruption = new AbortController();
const program = addGlobalOptions(new Command("plan-ticket"))
  .description("Turns a thin ticket into a specification that is checked against your code.")
  .version(version)
  .configureHelp({ showGlobalOptions: true })
  .addHelpText("after", EXAMPLES)
  .exitOverride();

async function perform(command: (context: Context) => Promise<number>): Promise<void> {
  process.exitCode = await command(await contextFrom(program.opts<GlobalOptions>(), interruption.signal));
}

addInputOptions(program.command("plan"))
  .description("explore the code, ask, and write a checked plan into the ticket")
  .argument("[id]", ID)
  .addOption(
    new Option("--existing <choice>", "what to do with a description that is already there").choices([
      "append",
      "overwrite",
    ]),
  )
  .option("--from <file>", "check and apply a plan given as JSON, instead of writing one")
  .option("--again", "plan again on the answers that the ticket records, asking nothing")
  .action((id: string | undefined, flags: PlanOptions) =>
    perform(async (context) => (await import("./plan")).plan(context, id, flags)),
  );

program
  .command("check")
  .description("check a saved plan again, and list the cited files that have changed; exits 1 on either")
  .argument("[id]", ID)
  .option("--base <ref>", "treat this checkout as the ticket's own branch, to be merged into <ref>")
  .action((id: string | undefined, flags: { base?: string }) =>
    perform(async (context) => (await import("./check")).check(context, id, flags)),
  );

program
  .command("review")
  .description("put the plan up for review as one comment, or answer the comments on it")
  .argument("[id]", ID)
  .option("--fresh", FRESH)
  .action((id: string | undefined, flags: { fresh?: boolean }) =>
    perform(async (context) => (await import("./review")).review(context, id, flags)),
  );

program
  .command("start")
  .description("make the branch, mark the ticket in progress, and hand the plan to a coding agent")
  .argument("[id]", ID)
  .addOption(
    new Option("--to <where>", "where the plan goes (default: your handOffCommand, or else stdout)").choices([
      "stdout",
      "clipboard",
      "command",
    ]),
  )
  .option("--no-branch", "stay on this branch")
  .action((id: string | undefined, flags: StartOptions) =>
    perform(async (context) => (await import("./start")).start(context, id, flags)),
  );

program
  .command("verify")
  .description(
    "hold the work against the plan and draft the pull request; exits 1 if planned files are missing",
  )
  .argument("[id]", ID)
  .option("--base <ref>", "the branch that the work will be merged into (default: the default branch)")
  .option("--run-tests", "show the plan's test command, and run it if you approve")
  .option("--approve <command>", "run the plan's test command without asking, if it is exactly this")
  .option("--pull-request", "open the pull request on GitHub, from a branch that you have pushed")
  .option("--fresh", "ignore the verdicts kept from an earlier run")
  .action((id: string | undefined, flags: VerifyOptions) =>
    perform(async (context) => (await import("./verify")).verify(context, id, flags)),
  );

addShapingCommands(program, perform);

program
  .command("explore")
  .description("rank the files for a ticket's text, given on standard input with the title first")
  .option("--top <n>", "how many files, up to 100", positiveInteger, 10)
  .action(({ top }: { top: number }) =>
    perform(async (context) => (await import("./explore")).explore(context, top)),
  );

program
  .command("list")
  .description("list tickets")
  .option("--team <key>", "only this team's")
  .option("--workspace <url-key>", "the Linear workspace, or the email of an account in the desktop app")
  .option("--limit <n>", "how many", positiveInteger, 50)
  .action((flags: Parameters<typeof list>[1]) =>
    perform(async (context) => (await import("./tickets")).list(context, flags)),
  );

program
  .command("show")
  .description("print a ticket with its comments")
  .argument("<id>", "an identifier or a URL")
  .option("--workspace <url-key>", "the Linear workspace, or the email of an account in the desktop app")
  .action((id: string, flags: { workspace?: string }) =>
    perform(async (context) => (await import("./tickets")).show(context, id, flags)),
  );

program
  .command("undo")
  .description("take back the last save of a ticket, with all that was saved together with it")
  .argument("<id>", "an identifier, a URL, or the path of a saved document")
  .option("--keep-edited", "leave the tickets and files that someone has changed since, and undo the rest")
  .action((id: string, flags: { keepEdited?: boolean }) =>
    perform(async (context) => (await import("./undo")).undoSave(context, id, flags)),
  );

program
  .command("todos")
  .description("list the TODO comments in the repository")
  .action(() => perform(async (context) => (await import("./todos")).todos(context)));

program
  .command("mcp")
  .description("serve coding agents over the Model Context Protocol, on standard input and output")
  .option("--read-only", "offer no tool that writes")
  .option("--linear-bridge", "pass calls on to Linear's own MCP server; undo does not cover its writes")
  .option("--workspace <url-key>", "the Linear workspace, or the email of an account in the desktop app")
  .action((flags: McpOptions) => perform(async (context) => (await import("./mcp")).mcp(context, flags)));

program
  .command("doctor")
  .description("check the cache, the tracker, the model, git and search")
  .action(() => perform(async (context) => (await import("./doctor")).doctor(context)));

program
  .command("sign-out")
  .description("erase the saved list of Linear's tickets")
  .action(() => perform(async (context) => (await import("./tickets")).signOut(context)));

function fail(error: unknown): void {
  if (error instanceof CommanderError && error.exitCode === 0) return;
  const cause = interruption.signal.aborted ? new Failure("cancelled", "Cancelled.") : error;
  const report = reportOf(cause instanceof CommanderError ? new Failure("usage", cause.message) : cause);
  // Commander has already printed its own errors.
  if (!(cause instanceof CommanderError)) reportFailure(report);
  if (process.argv.includes("--json")) printJson({ error: report });
  process.exitCode = exitCodeFor(report.kind);
}

// The first Ctrl+C cancels and keeps the draft; a second one ends the process. The listener must stay,
// or the libraries that clean up temporary files take the signal for theirs and end it at once.
process.on("SIGINT", () => (interruption.signal.aborted ? process.exit(130) : interruption.abort()));
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});
program.parseAsync().catch(fail);
