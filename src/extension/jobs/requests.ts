// The jobs that begin from someone's words rather than from a ticket.

import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { EditorCommand } from "../../app/jobs";
import { trackerNamed } from "../../app/trackers";
import { reportOf } from "../../core/failure";
import { codeSpan } from "../../core/markdown/syntax";
import { teamMeant, wordsOfRequest, type TicketRequest } from "../../core/request";
import { isSecretFile, maskKeys } from "../../core/secrets";
import type { Named } from "../../core/ticket";
import { signIn } from "../accounts/trackers";
import type { Address } from "../panel/protocol";
import type { Services } from "../services";
import { placeOf } from "../todos/documents";

/** Starts a ticket that cites the selected lines. Selected prose becomes its text; code is never copied. */
export async function requestFromSelection(services: Services): Promise<void> {
  const { document, selection } = vscode.window.activeTextEditor ?? {};
  const place = document && placeOf(document.uri);
  const root = place?.root ?? (await services.workspace.root());
  if (!document || !selection || !root) return;
  const isProse =
    ["markdown", "plaintext"].includes(document.languageId) &&
    !isSecretFile(place?.path ?? document.uri.path);
  const text = isProse
    ? maskKeys(document.getText(selection))
    : await askForWords({
        prompt: t`New ticket`,
        placeholder: t`What is wrong with the selected code, or wanted of it`,
      });
  if (!text) return;
  const { title, description } = wordsOfRequest(text);
  const [first, last] = [selection.start.line + 1, selection.end.line + Number(selection.end.character > 0)];
  const where = place && codeSpan(`${place.path}:${first}${last > first ? `-${last}` : ""}`);
  await showRequest(
    { root, job: "new" },
    { title, description: [description, where].filter(Boolean).join("\n\n") },
    services,
  );
}

export async function showRequest(
  address: Pick<Address, "root" | "job" | "todo" | "options">,
  words: Omit<TicketRequest, "teamId">,
  { workspace, panels }: Services,
): Promise<void> {
  const tracker = workspace.trackerName;
  const ask = async () =>
    (await workspace.app.tracker({ root: address.root, tracker })).teams({
      signal: AbortSignal.timeout(60_000),
    });
  const teams = await ask().catch(async (error: unknown) => {
    if (reportOf(error).kind !== "tracker-key") throw error;
    return (await signIn(trackerNamed(tracker), workspace)) ? ask() : undefined;
  });
  if (!teams) return;
  const team =
    teamMeant(teams, (await workspace.settings(address.root)).team.team) ?? (await chooseTeam(teams));
  if (team) await panels.show({ ...address, tracker, reference: "", request: { ...words, teamId: team.id } });
}

export function askForWords({
  prompt,
  placeholder,
}: Omit<EditorCommand, "id">): Thenable<string | undefined> {
  return vscode.window.showInputBox({ title: prompt, placeHolder: placeholder, ignoreFocusOut: true });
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
