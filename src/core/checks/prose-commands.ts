// The commands that a plan's prose says to run.

import { t } from "@vscode/l10n";
import { unique } from "../collections";
import { mayHideCode } from "../gaps";
import { codeIn } from "../markdown/prose";
import type { CodeFacts, Planned } from "./facts";
import { problemIfSure, type Finding } from "./finding";
import type { Passage } from "./prose";

const SHELL = /^(sh|bash|zsh|shell|console|)$/;
const SAYS_TO_RUN = {
  before: /\b(re)?(run|runs|running|execute|then|with|via|using)( `[^`]*`,?( and| then)*)* $/i,
  after: /^\S* ?(실행|돌)/,
};
const UNQUOTED = /(?<=\b[rR]un )(?:npm run|pnpm(?: run)?|yarn(?: run)?) \w+(?::[\w-]+)+/g;
const RULED_OUT =
  /\b(not|never|no|instead of|rather than|remove|drop|delete|replace|old|tell|print|message)\b[^,;]*$|n't\b[^,;]*$/i;

export async function checkProseCommands(
  { place, text }: Passage,
  planned: Planned,
  facts: CodeFacts,
): Promise<Finding[]> {
  const findings: Finding[] = [];
  for (const { command, isOrder } of commandsIn(text)) {
    const fault = await facts.whyScriptFails(command, planned);
    if (!fault) continue;
    const message = t`${place} has the command \`${command}\`, which would not run: ${fault.reason}`;
    const isSure = fault.isSure && isOrder && !mayHideCode(facts.gaps);
    findings.push(problemIfSure(isSure, "missing-command", message));
  }
  return findings;
}

/** One that the text does not say to run may be an example, or something to write into a document. */
function commandsIn(text: string): { command: string; isOrder: boolean }[] {
  const { mentions, blocks } = codeIn(text.replace(UNQUOTED, "`$&`"));
  const wanted = mentions.filter(({ before }) => !RULED_OUT.test(before));
  const lines = blocks
    .filter(({ lang }) => SHELL.test(lang ?? ""))
    .flatMap(({ value }) => value.replace(/\\\n/g, " ").split("\n"))
    .map((line) => line.replace(/^\$ /, "").trim());
  const orders = new Set([
    ...(/\b(run|execute)\b|실행/i.test(text) ? lines : []),
    ...wanted
      .filter(({ before, after }) => SAYS_TO_RUN.before.test(before) || SAYS_TO_RUN.after.test(after))
      .map(({ code }) => code),
  ]);
  return unique([...wanted.map(({ code }) => code), ...lines])
    .filter((command) => (command.includes(" ") ? !/<\w+>|\.{3}$|…/.test(command) : orders.has(command)))
    .map((command) => ({ command, isOrder: orders.has(command) }));
}
