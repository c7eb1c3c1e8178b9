import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "./failure";
import { isUrl } from "./identifier";
import { sentencesIn } from "./sentences";
import type { Named } from "./ticket";

const MAX_TITLE = 100;

/** What someone wants a ticket for, in their own words. */
export const requestSchema = z.object({ title: z.string(), description: z.string(), teamId: z.string() });

export type TicketRequest = z.infer<typeof requestSchema>;

/** For a job on the repository itself, which local tickets can serve without an account. */
export const NO_TICKET: TicketRequest = { title: "", description: "", teamId: "" };

/** A text's first sentence, as a title. `isWhole` if that is all of it. */
export function titleOf(text: string): { title: string; isWhole: boolean } {
  const [sentence = ""] = sentencesIn(text.trim().split("\n")[0]?.trim() ?? "");
  const short =
    sentence.length > MAX_TITLE
      ? `${sentence.slice(0, MAX_TITLE).replace(/\s+\S*$|[\ud800-\udbff]$/, "")}…`
      : sentence.replace(/[.。]$/, "");
  return {
    // `lateFee` must keep its case, so only a plain word gains a capital.
    title: short.replace(/^[a-z](?=[a-z]*(\s|$))/, (letter) => letter.toUpperCase()),
    isWhole: sentence === text.trim() && sentence.length <= MAX_TITLE,
  };
}

export function wordsOfRequest(text: string): Omit<TicketRequest, "teamId"> {
  const words = text.replaceAll("\r\n", "\n").trim();
  const { title, isWhole } = titleOf(words);
  if (!/[\p{L}\p{N}]/u.test(title)) throw new Failure("usage", t`Say what is wanted, in a sentence or two.`);
  return { title, description: isWhole ? "" : words };
}

/** Whether an argument that may be either is a request rather than a ticket's name, URL or branch. */
export function isRequestText(argument: string): boolean {
  const text = argument.trim();
  if (/\s/.test(text)) return true;
  // Some languages need no spaces, but a branch may have its title in one of those.
  const isBranch = /^[\w.-]+\/(\w+-|#)?\d+-/.test(text);
  return /[^\p{ASCII}]/u.test(text) && !isUrl(text) && !isBranch;
}

/** The only team, or the one with that key. Undefined if the user must choose. */
export function teamMeant<Team extends Named & { key: string }>(
  teams: Team[],
  key: string | undefined,
): Team | undefined {
  return (
    teams.find((team) => team.key.toUpperCase() === key?.toUpperCase()) ??
    (teams.length === 1 ? teams[0] : undefined)
  );
}
