import { t } from "@vscode/l10n";
import { join } from "node:path";
import { parse } from "shell-quote";
import { Failure, messageOf } from "../core/failure";
import { keyHash, writeText } from "../store/files";

const PLACEHOLDER = "{file}";

/**
 * Parses the user's hand-off command into a program and its arguments. It runs without a shell, and no ticket
 * text goes into it: the agent gets only the path of a file whose name we chose.
 */
export function agentCommand(setting: string | string[]): (file: string) => string[] {
  const words = typeof setting === "string" ? wordsOf(setting) : setting;
  if (!words[0]) {
    throw new Failure(
      "setup",
      t`The hand-off command is empty. Set one such as: claude "Carry out ${PLACEHOLDER}"`,
    );
  }
  const all = words.some((word) => word.includes(PLACEHOLDER)) ? words : [...words, PLACEHOLDER];
  return (file) => all.map((word) => word.replaceAll(PLACEHOLDER, () => file));
}

/** Writes the brief outside the repository, so that it is never committed. Resolves to its path. */
export async function writeBrief(
  brief: string,
  home: string,
  root: string,
  ticketId: string,
): Promise<string> {
  const path = join(home, "briefs", `${keyHash(root, ticketId)}.md`);
  await writeText(path, brief);
  return path;
}

/** On Windows a backslash separates paths, so it cannot be the escape character. */
const ESCAPE = process.platform === "win32" ? "^" : "\\";

function wordsOf(command: string): string[] {
  const refuse = (reason: string) =>
    new Failure(
      "setup",
      t`The hand-off command ${reason}. It runs without a shell; for one, write: sh -c 'agent < "$1"' sh ${PLACEHOLDER}`,
    );
  try {
    return parse(command, (name) => `$${name}`, { escape: ESCAPE }).map((word) => {
      if (typeof word === "string") return word;
      if ("pattern" in word) return word.pattern;
      throw refuse(t`has "${"op" in word ? word.op : "#"}" in it`);
    });
  } catch (error) {
    throw error instanceof Failure ? error : refuse(t`cannot be read (${messageOf(error)})`);
  }
}
