// The jobs that begin from someone's words rather than from a ticket.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { reportOf } from "../../core/failure";
import { codeSpan } from "../../core/markdown/syntax";
import { teamMeant, wordsOfRequest, type TicketRequest } from "../../core/request";
import { isSecretFile, maskKeys } from "../../core/secrets";
import type { Named } from "../../core/ticket";
import { signIn } from "../accounts/trackers";
import { chooseDocOptions } from "../document-jobs";
import type { Services } from "../services";
import type { Address } from "../panel/protocol";
import { placeOf } from "../todos/documents";

export type RequestJob = "new" | "spike" | "spec" | "doc" | "milestone";

const BOXES: Record<RequestJob, { title: string; placeHolder: string }> = {
  new: { title: t`New ticket`, placeHolder: t`What is wrong or wanted, in a sentence or two` },
  spike: { title: t`New spike`, placeHolder: t`What must be found out, and for which decision` },
  spec: { title: t`New specification`, placeHolder: t`The feature, in a sentence or two` },
  doc: { title: t`New plan document`, placeHolder: t`The change, in a sentence or two` },
  milestone: { title: t`New milestone`, placeHolder: t`What should be true once it is done` },
};

/** Another extension may pass the words. */
export async function askForRequest(
  job: RequestJob,
  root: string,
  argument: unknown,
  parts: Services,
): Promise<void> {
  const text = typeof argument === "string" ? argument : await askForWords(BOXES[job]);
  if (!text) return;
  const options = job === "doc" ? await chooseDocOptions() : {};
  if (options) await showRequest({ root, job, options }, wordsOfRequest(text), parts);
}

/** The ticket names the selected lines. They are not copied into it: only the user's words are. */
export async function requestFromSelection(parts: Services): Promise<void> {
  const { document, selection } = vscode.window.activeTextEditor ?? {};
  const place = document && placeOf(document.uri);
  const root = place?.root ?? (await parts.workspace.root());
  if (!document || !selection || !root) return;
  const isProse =
    ["markdown", "plaintext"].includes(document.languageId) &&
    !isSecretFile(place?.path ?? document.uri.path);
  const text = isProse
    ? maskKeys(document.getText(selection))
    : await askForWords({
        ...BOXES.new,
        placeHolder: t`What is wrong with the selected code, or wanted of it`,
      });
  if (!text) return;
  const { title, description } = wordsOfRequest(text);
  const [first, last] = [selection.start.line + 1, selection.end.line + Number(selection.end.character > 0)];
  const where = place && codeSpan(`${place.path}:${first}${last > first ? `-${last}` : ""}`);
  await showRequest(
    { root, job: "new" },
    { title, description: [description, where].filter(Boolean).join("\n\n") },
    parts,
  );
}

export async function showRequest(
  address: Pick<Address, "root" | "job" | "todo" | "options">,
  words: Omit<TicketRequest, "teamId">,
  { workspace, panels }: Services,
): Promise<void> {
  const tracker = workspace.trackerName;
  const ask = async () =>
    (await workspace.connections.tracker(address.root)).teams({ signal: AbortSignal.timeout(60_000) });
  const teams = await ask().catch(async (error: unknown) => {
    if (reportOf(error).kind !== "tracker-key") throw error;
    return (await signIn(tracker, workspace)) ? ask() : undefined;
  });
  if (!teams) return;
  const team =
    teamMeant(teams, (await workspace.settings(address.root)).team.team) ?? (await chooseTeam(teams));
  if (team) await panels.show({ ...address, tracker, reference: "", request: { ...words, teamId: team.id } });
}

function askForWords(box: vscode.InputBoxOptions): Thenable<string | undefined> {
  return vscode.window.showInputBox({ ...box, ignoreFocusOut: true });
}

async function chooseTeam(teams: (Named & { key: string })[]): Promise<Named | undefined> {
  const items = teams.map((team) => ({ label: team.name, description: team.key, team }));
  return (
    await vscode.window.showQuickPick(items, {
      title: t`Which team's ticket is it?`,
      matchOnDescription: true,
      ignoreFocusOut: true,
    })
  )?.team;
}
