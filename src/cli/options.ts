import { InvalidArgumentError, Option, type Command } from "commander";
import { MODEL_PROVIDERS } from "../app/models";
import { TRACKER_NAMES } from "../app/trackers";
import { LANGUAGE_PATTERN } from "../core/language";

export interface GlobalOptions {
  repo?: string;
  tracker?: string;
  /** The Linear workspace. Only the commands that read tickets have this flag. */
  workspace?: string;
  model?: string;
  lang?: string;
  yes?: boolean;
  dryRun?: boolean;
  json?: boolean;
}

export function addGlobalOptions(program: Command): Command {
  const models = MODEL_PROVIDERS.map(
    ({ title, defaultModel }) =>
      `${/^[aeiou]/i.test(title) ? "an" : "a"} ${title} model, such as ${defaultModel}`,
  );
  return program
    .option("--repo <dir>", "the repository (default: the current one)")
    .addOption(
      new Option("--tracker <name>", "where the tickets are (default: local)").choices(TRACKER_NAMES),
    )
    .option("--model <id>", `"offline" (the default) or ${models.join(", or ")}`)
    .option("--lang <code>", '"auto" (the default) or a language code, such as en or ko', languageCode)
    .option("--yes", "take the suggested answers and save")
    .option("--dry-run", "take the suggested answers and show the changes; write nothing")
    .option("--json", "print one JSON value; progress goes to standard error");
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
