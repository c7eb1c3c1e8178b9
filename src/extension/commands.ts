import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { JOBS } from "../app/jobs";
import { accountCommands } from "./accounts/commands";
import { openDiff, registerPastFiles, type DiffRequest } from "./files/diffs";
import { notifyOfError } from "./notify";
import type { Services } from "./services";
import { NO_FILTER } from "./sidebar/filter";
import type { TicketReference } from "./tickets/picker";

type Command = (...given: unknown[]) => unknown;

const WALKTHROUGH = "plan-ticket.plan-ticket#start";

// What a command needs is loaded when it is first run, so that activation stays quick.
const actions = () => import("./tickets/actions");

export function registerCommands(services: Services): vscode.Disposable {
  const { workspace, list, sidebar, todoView } = services;
  const inRoot =
    (command: (root: string, ...given: unknown[]) => Promise<unknown>): Command =>
    async (...given) => {
      const root = await workspace.root();
      return root && command(root, ...given);
    };
  const onTicket = (purpose: string, command: (root: string, ticket: TicketReference) => Promise<unknown>) =>
    inRoot(async (root, argument) => {
      const ticket = await (
        await import("./tickets/picker")
      ).ticketMeantBy(argument, root, services, purpose);
      return ticket && command(root, ticket);
    });
  const jobCommands = JOBS.flatMap((job) =>
    job.commands.map((command): [string, Command] => [
      command.id,
      inRoot(async (root, ...given) =>
        (await import("./jobs/launch")).launch({ job, command, root, given }, services),
      ),
    ]),
  );

  const commands: Record<string, Command> = {
    ...Object.fromEntries(jobCommands),
    ...accountCommands(workspace),
    newFromSelection: async () => (await import("./jobs/requests")).requestFromSelection(services),
    showChange: (request) => openDiff(request as DiffRequest),
    open: onTicket(t`Open a ticket`, async (root, ticket) => (await actions()).open(root, ticket, services)),
    undo: onTicket(t`Undo the last save`, async (root, ticket) =>
      (await actions()).undoLastSave(workspace.projectAt(root), ticket, workspace),
    ),
    planTodo: async (argument) => (await import("./todos/plan-todo")).planTodo(argument, services),
    planSample: async () => (await import("./jobs/sample")).planSample(services),
    async getStarted() {
      // Opened twice, since older editors discover extensions' walkthroughs only while opening the first one.
      await vscode.commands.executeCommand("workbench.action.openWalkthrough", WALKTHROUGH);
      await vscode.commands.executeCommand("workbench.action.openWalkthrough", WALKTHROUGH);
    },
    newLocalTicket: inRoot(async (root) => (await actions()).newLocalTicket(root, workspace)),
    doctor: inRoot(async (root) => (await import("./doctor")).showHealth(root, workspace)),

    chooseFolder: () => workspace.chooseRoot(),
    refresh: () => list.refresh(),
    refreshTodos: () => todoView.refresh(),
    search: () => sidebar.search(),
    filter: () => sidebar.chooseFilter(),
    clearFilter: () => sidebar.setFilter(NO_FILTER),
    showMore: (folderId) => sidebar.showMore(String(folderId)),
  };
  return vscode.Disposable.from(
    registerPastFiles(services.sampleRoot),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`planTicket.${name}`, (...given: unknown[]) =>
        Promise.resolve(command(...given)).catch(notifyOfError),
      ),
    ),
  );
}
