#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { version } from "../../package.json";
import { Failure, hasCode, reportOf } from "../core/failure";
import { contextFrom, type Context } from "./context";
import { addJobCommands, driverOf } from "./jobs/commands";
import type { McpOptions } from "./mcp";
import { addGlobalOptions, positiveInteger, type GlobalOptions } from "./options";
import { exitCodeFor, printJson, reportFailure } from "./output";
import type { list } from "./tickets";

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

async function perform(command: (context: Context) => Promise<number>, workspace?: string): Promise<void> {
  const options = { ...program.opts<GlobalOptions>(), workspace };
  process.exitCode = await command(await contextFrom(options, interruption.signal));
}

addJobCommands(program, (job, words, options) =>
  perform(async (context) => (await driverOf(job))(context, { job, words, options })),
);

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
  .action((flags: Parameters<typeof list>[1] & { workspace?: string }) =>
    perform(async (context) => (await import("./tickets")).list(context, flags), flags.workspace),
  );

program
  .command("show")
  .description("print a ticket with its comments")
  .argument("<id>", "an identifier or a URL")
  .option("--workspace <url-key>", "the Linear workspace, or the email of an account in the desktop app")
  .action((id: string, flags: { workspace?: string }) =>
    perform(async (context) => (await import("./tickets")).show(context, id), flags.workspace),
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
  .action((flags: McpOptions & { workspace?: string }) =>
    perform(async (context) => (await import("./mcp")).mcp(context, flags), flags.workspace),
  );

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

// The first Ctrl+C cancels and keeps the draft; a second one ends the process. The listener must stay
// registered, or the libraries that clean up temporary files would handle the signal and exit at once.
process.on("SIGINT", () => (interruption.signal.aborted ? process.exit(130) : interruption.abort()));
process.stdout.on("error", (error) => {
  if (!hasCode(error, "EPIPE")) throw error;
});
program.parseAsync().catch(fail);
