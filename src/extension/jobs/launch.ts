import * as vscode from "vscode";
import type { EditorCommand, JobDefinition } from "../../app/jobs";
import { NO_TICKET, wordsOfRequest } from "../../core/request";
import type { Address } from "../panel/protocol";
import type { Services } from "../services";
import { ticketMeantBy } from "../tickets/picker";
import { askForWords, showRequest } from "./requests";
import { selectionMeantBy } from "./selection";

interface Launch {
  job: JobDefinition;
  command: EditorCommand;
  root: string;
  /** The command's arguments: a string from another extension, or rows of the sidebar. */
  given: unknown[];
}

type Subject = Pick<Address, "reference" | "id" | "batch" | "request"> & Partial<Pick<Address, "tracker">>;

/** Asks for whatever a job's command was not given, and opens its panel. */
export async function launch(launching: Launch, services: Services): Promise<void> {
  const { job, command, root, given } = launching;
  if (command.placeholder !== undefined) {
    const text = typeof given[0] === "string" ? given[0] : await askForWords(command);
    const chosen = text && (await optionsOf(command));
    if (chosen) await showRequest({ root, job: job.name, ...chosen }, wordsOfRequest(text), services);
    return;
  }
  const subject = await subjectOf(launching, services);
  const chosen = subject && (await optionsOf(command));
  if (!chosen) return;
  const address = { ...services.workspace.projectAt(root), job: job.name, ...subject, ...chosen };
  await services.panels.show(address, command.keepsAnswers);
}

async function subjectOf(
  { job, command, root, given }: Launch,
  services: Services,
): Promise<Subject | undefined> {
  if (job.input === "none") return { tracker: "local", reference: "", request: NO_TICKET };
  if (job.input !== "tickets") return ticketMeantBy(given[0], root, services, command.prompt ?? job.title);
  const batch = await selectionMeantBy(given);
  return batch && { reference: "", batch };
}

/** Undefined if the user gives up. */
async function optionsOf({ asks, options }: EditorCommand): Promise<Pick<Address, "options"> | undefined> {
  if (!asks) return { options };
  const box = { title: asks.title, ignoreFocusOut: true };
  if ("choices" in asks) {
    const picked = await vscode.window.showQuickPick(asks.choices, box);
    return picked && { options: { ...options, ...picked.options } };
  }
  const value = (await vscode.window.showInputBox({ ...box, prompt: asks.prompt }))?.trim();
  return value ? { options: { ...options, [asks.option]: value } } : undefined;
}
