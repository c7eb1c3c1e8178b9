import { InvalidArgumentError, Option, type Command } from "commander";
import { LANGUAGE_PATTERN } from "../core/language";
import { TRACKER_NAMES, type TrackerName } from "../core/tracker-names";

export interface GlobalOptions {
  repo?: string;
  tracker?: TrackerName;
  model?: string;
  lang?: string;
  yes?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export function addGlobalOptions(program: Command): Command {
  return program
    .option("--repo <dir>", "the repository (default: the current one)")
    .addOption(
      new Option("--tracker <name>", "where the tickets are (default: local)").choices(TRACKER_NAMES),
    )
    .option("--model <id>", '"offline" (the default) or a Claude model, such as claude-opus-5-5')
    .option("--lang <code>", '"auto" (the default) or a language code, such as en or ko', languageCode)
    .option("--yes", "take the suggested answers and save")
    .option("--dry-run", "take the suggested answers and show the changes; write nothing")
    .option("--json", "print one JSON value; progress goes to standard error");
}

export const ID = "an identifier or a URL (default: the ticket that the branch names)";
export const FRESH = "ignore the draft kept from an earlier run";

/** For a job that may ask. */
export function addInputOptions(command: Command): Command {
  return command
    .option("--answers <file>", "a JSON object from a question's header to its answer or answers")
    .option(
      "--attach <file>",
      "a file for the model to read first; may be repeated",
      (path, paths?: string[]) => [...(paths ?? []), path],
    )
    .option("--fresh", FRESH);
}

export function positiveInteger(text: string): number {
  if (!/^[1-9]\d*$/.test(text)) throw new InvalidArgumentError("It must be a whole number, 1 or more.");
  return Number(text);
}

function languageCode(text: string): string {
  if (!LANGUAGE_PATTERN.test(text)) {
    throw new InvalidArgumentError('It must be "auto" or a language code, such as en or ko.');
  }
  return text;
}
