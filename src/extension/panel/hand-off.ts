import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { Failure } from "../../core/failure";
import type { Ticket } from "../../core/ticket";
import { agentCommand, writeBrief } from "../../app/hand-off";
import { homeFolder } from "../../store/home";
import { notify } from "../notify";
import type { Destination } from "./protocol";

type Deliver = (brief: string, ticket: Ticket) => Promise<unknown>;

const OPEN_CHAT = "workbench.action.chat.open";

/** Called before the save, so that an unusable destination fails early. Undefined if the user cancels. */
export async function deliveryTo(destination: Destination, root: string): Promise<Deliver | undefined> {
  switch (destination) {
    case "clipboard":
      return async (brief, { identifier }) => {
        await vscode.env.clipboard.writeText(brief);
        notify(t`The plan for ${identifier} is on the clipboard. Paste it to your coding agent.`);
      };
    case "chat":
      if (!(await hasChat())) {
        throw new Failure("setup", t`This editor has no chat to open. Use the clipboard or a terminal.`);
      }
      // It is left unsent, for the user to choose the model and to press Enter.
      return async (query) =>
        vscode.commands.executeCommand(OPEN_CHAT, { query, mode: "agent", isPartialQuery: true });
    case "terminal":
      return terminalDelivery(root);
  }
}

async function hasChat(): Promise<boolean> {
  const isOff = vscode.workspace.getConfiguration("chat").get<boolean>("disableAIFeatures");
  return !isOff && (await vscode.commands.getCommands(true)).includes(OPEN_CHAT);
}

async function terminalDelivery(root: string): Promise<Deliver | undefined> {
  const configuration = vscode.workspace.getConfiguration("planTicket");
  // From the user's own settings only: a repository must not be able to name a program.
  const setting = configuration.inspect<string | string[]>("handOffCommand")?.globalValue;
  const command = setting?.length ? setting : await askForCommand();
  if (command === undefined) return undefined;
  const commandFor = agentCommand(command);
  if (command !== setting) {
    await configuration.update("handOffCommand", command, vscode.ConfigurationTarget.Global);
  }
  return async (brief, { id, identifier }) => {
    const [program = "", ...parameters] = commandFor(
      await writeBrief(brief, homeFolder(process.env, root), root, id),
    );
    // A task, unlike a plain terminal, needs no shell and stays open when its program ends.
    const execution = new vscode.ProcessExecution(program, parameters, { cwd: root });
    const task = new vscode.Task(
      { type: "process" },
      vscode.TaskScope.Workspace,
      identifier,
      "Plan Ticket",
      execution,
      [],
    );
    task.presentationOptions = { focus: true, panel: vscode.TaskPanelKind.New };
    return vscode.tasks.executeTask(task);
  };
}

async function askForCommand(): Promise<string | undefined> {
  return vscode.window.showInputBox({
    title: t`The command that starts your coding agent`,
    prompt: t`{file} stands for a file that holds the plan. The command is kept in your own settings.`,
    value: 'claude "Carry out the plan in {file}"',
    ignoreFocusOut: true,
  });
}
