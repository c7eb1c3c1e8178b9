import * as vscode from "vscode";
import { homeFolder } from "../store/home";
import type { TrackerName } from "../store/settings";
import { TICKETS_FOLDER } from "../trackers/local/tracker";
import { findTicket } from "../trackers/tracker";
import { chooseModel } from "./models";
import { notify, notifyOfError } from "./notify";
import type { Panels } from "./panels";
import { pickTicket } from "./ticket-picker";
import type { Workspace } from "./workspace";

const NEW_TICKET = "# ${1:Title}\n\n${2:What is wrong or wanted, in a line or two.}\n";

export function registerCommands(workspace: Workspace, panels: Panels): vscode.Disposable {
  const { keys } = workspace;
  const inRoot =
    (command: (root: string, reference?: string) => Promise<unknown>) => async (argument: unknown) => {
      const root = await workspace.root();
      return root && command(root, typeof argument === "string" ? argument : undefined);
    };
  const thenRefresh = (command: () => Promise<unknown>) => () => command().finally(() => workspace.changed());

  const commands: Record<string, (argument: unknown) => Promise<unknown>> = {
    plan: inRoot(async (root, given) => {
      const reference = given ?? (await askForTicket(root, workspace));
      if (reference) {
        await panels.show({ root, tracker: workspace.chosenTracker(root) ?? "local", reference });
      }
    }),
    undo: inRoot(async (root, given) => {
      const reference = given ?? (await askForTicket(root, workspace, "Undo the last save"));
      if (reference) await undoLastSave(root, reference, workspace);
    }),
    connectLinear: inRoot((root) => workspace.useTracker(root, "linear")),
    chooseTracker: inRoot((root) => chooseTracker(root, workspace)),
    newLocalTicket: inRoot((root) => newLocalTicket(root, workspace)),
    chooseFolder: () => workspace.chooseRoot(),
    chooseModel: () => chooseModel(keys),
    setLinearKey: thenRefresh(() => keys.enter("linear")),
    setAnthropicKey: () => keys.enter("anthropic"),
    forgetKeys: thenRefresh(() =>
      keys.forget().then(() => notify("The Linear and Anthropic keys are removed.")),
    ),
    refresh: thenRefresh(() => Promise.resolve()),
  };
  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`planTicket.${name}`, (argument: unknown) =>
        command(argument).catch(notifyOfError),
      ),
    ),
  );
}

/** After a detour that succeeds, such as connecting Linear, the picker comes back. */
async function askForTicket(
  root: string,
  workspace: Workspace,
  purpose = "Plan Ticket",
): Promise<string | undefined> {
  const item = await pickTicket(root, workspace, purpose);
  if (!item?.command) return item?.reference;
  return (await vscode.commands.executeCommand(item.command))
    ? askForTicket(root, workspace, purpose)
    : undefined;
}

async function chooseTracker(root: string, workspace: Workspace): Promise<boolean> {
  const items: (vscode.QuickPickItem & { name: TrackerName })[] = [
    { name: "linear", label: "Linear", detail: "With your personal API key." },
    { name: "local", label: "Local tickets", detail: `Markdown files in ${TICKETS_FOLDER}. No account.` },
  ];
  const picked = await vscode.window.showQuickPick(items, {
    placeHolder: "Where are this folder's tickets?",
  });
  return picked !== undefined && workspace.useTracker(root, picked.name);
}

/** Opens an unsaved file. Writing it is left to the user. */
async function newLocalTicket(root: string, workspace: Workspace): Promise<void> {
  const tracker = await workspace.tracker(root, "local");
  const { tickets } = await tracker.list({ limit: Infinity }, { signal: AbortSignal.timeout(30_000) });
  const [, prefix = "TICKET", last = "0"] = /^(.*)-(\d+)$/.exec(tickets.at(-1)?.identifier ?? "") ?? [];
  const file = vscode.Uri.joinPath(vscode.Uri.file(root), TICKETS_FOLDER, `${prefix}-${Number(last) + 1}.md`);
  const editor = await vscode.window.showTextDocument(file.with({ scheme: "untitled" }));
  await editor.insertSnippet(new vscode.SnippetString(NEW_TICKET));
}

async function undoLastSave(root: string, reference: string, workspace: Workspace): Promise<void> {
  const { describeUndone, undo } = await import("../pipeline/undo");
  const tracker = await workspace.tracker(root);
  const call = { signal: AbortSignal.timeout(300_000) };
  notify(
    describeUndone(
      await undo(await findTicket(tracker, reference, call), tracker, homeFolder(process.env, root), call),
    ),
  );
  workspace.changed();
}
