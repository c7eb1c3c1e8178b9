import { Argument, Option, type Command } from "commander";
import { jobNamed, JOBS, type JobDefinition, type JobOption, type JobOptions } from "../../app/jobs";
import type { Context } from "../context";
import type { Invocation } from "./open";

const ARGUMENTS: Record<JobDefinition["input"], [name: string, description: string] | undefined> = {
  ticket: ["[id]", "an identifier or a URL (default: the ticket that the branch names)"],
  text: ["<text...>", 'what is wanted, or "-" to read it from standard input'],
  "ticket-or-text": ["[id-or-text...]", "a ticket, or what is wanted of a new one"],
  "ticket-or-file": ["[id-or-file]", "a ticket, or the path of a document"],
  tickets: ["[ids...]", "identifiers or URLs (default: the whole backlog)"],
  none: undefined,
};

/** Takes a job to its end in the terminal, and resolves to the exit code. */
type Driver = (context: Context, invocation: Invocation) => Promise<number>;

/** The jobs with their own output or prompts. Every other job uses a default driver. */
const CUSTOM_DRIVERS: Record<string, () => Promise<Driver>> = {
  check: async () => (await import("./check")).check,
  start: async () => (await import("./start")).start,
  verify: async () => (await import("./verify")).verify,
};

export async function driverOf({ name, input }: JobDefinition): Promise<Driver> {
  if (input === "tickets") return (await import("./backlog")).runBatch;
  return (await CUSTOM_DRIVERS[name]?.()) ?? (await import("./run")).runJob;
}

export function addJobCommands(
  program: Command,
  run: (job: JobDefinition, words: string[], options: JobOptions) => Promise<void>,
): void {
  for (const job of JOBS) {
    if (job.summary === undefined) continue;
    const command = program.command(job.name).description(job.summary);
    const argument = ARGUMENTS[job.input];
    if (argument) command.addArgument(new Argument(...argument));
    for (const option of Object.values(job.options ?? {})) command.addOption(flagOf(option));
    command.action(() => {
      const given = Object.entries(command.opts<JobOptions>()).filter(
        ([name]) => command.getOptionValueSource(name) !== "default",
      );
      const other = given.map(([name]) => job.options?.[name]?.runs).find(Boolean);
      return other
        ? run(jobNamed(other), command.args, {})
        : run(job, command.args, Object.fromEntries(given));
    });
  }
}

function flagOf({ flag, description, choices, conflicts = [], isRepeatable }: JobOption): Option {
  const option = new Option(flag, description).conflicts(conflicts);
  if (isRepeatable) return option.argParser((value, values?: string[]) => [...(values ?? []), value]);
  return choices ? option.choices(choices) : option;
}
