import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { ListedTicket } from "../core/listing";
import type { JobName } from "../pipeline/playbook";
import { openDiff, registerPastFiles, type DiffRequest } from "./files/diffs";
import { notify, notifyOfError } from "./notify";
import type { Services } from "./services";
import type { Address } from "./panel/protocol";
import type { RequestJob } from "./jobs/requests";
import { NO_FILTER } from "./sidebar/filter";
import type { Node } from "./sidebar/nodes";
import type { TicketReference } from "./tickets/picker";

const WALKTHROUGH = "plan-ticket.plan-ticket#start";

// What a command needs is loaded when it is first run, so that activation stays quick.
const accounts = () => import("./accounts/trackers");
const linear = () => import("./accounts/linear");
const actions = () => import("./tickets/actions");

export function registerCommands(parts: Services): vscode.Disposable {
  const { workspace, list, panels, sidebar, todoView } = parts;
  const { keys } = workspace;
  const inRoot =
    (command: (root: string, argument: unknown, selected: unknown) => Promise<unknown>) =>
    async (argument: unknown, selected?: unknown) => {
      const root = await workspace.root();
      return root && command(root, argument, selected);
    };
  const onTicket = (purpose: string, command: (root: string, ticket: TicketReference) => Promise<unknown>) =>
    inRoot(async (root, argument) => {
      const ticket =
        referenceIn(argument) ?? (await (await import("./tickets/picker")).askForTicket(root, parts, purpose));
      return ticket && command(root, ticket);
    });

  const show = (
    root: string,
    ticket: TicketReference,
    task: Pick<Address, "job" | "options">,
    keepsAnswers = false,
  ) => panels.show({ root, tracker: workspace.trackerName, ...ticket, ...task }, keepsAnswers);
  const job = (name: JobName, purpose: string, keepsAnswers = false) =>
    onTicket(purpose, (root, ticket) => show(root, ticket, { job: name }, keepsAnswers));

  const request = (name: RequestJob) =>
    inRoot(async (root, argument) => (await import("./jobs/requests")).askForRequest(name, root, argument, parts));
  const backlog = (writesFile: boolean) =>
    inRoot(async (root, row, selected) =>
      (await import("./jobs/backlog")).showBacklog(root, rowsIn(row, selected), writesFile, parts),
    );

  const commands: Record<string, (argument: unknown, selected?: unknown) => unknown> = {
    plan: job("plan", t`Plan Ticket`),
    planAgain: job("plan", t`Plan again on the same answers`, true),
    check: job("check", t`Check a plan`),
    review: job("review", t`Review a plan`),
    start: job("start", t`Hand a plan to an agent`),
    verify: job("verify", t`Verify the work`),
    new: request("new"),
    newFromSelection: async () => (await import("./jobs/requests")).requestFromSelection(parts),
    spike: request("spike"),
    specFromText: request("spec"),
    spec: job("spec", t`Write a specification`),
    refine: job("refine", t`Refine a ticket`),
    estimate: job("estimate", t`Estimate a ticket`),
    split: job("split", t`Split a ticket`),
    backlog: backlog(false),
    backlogToFile: backlog(true),
    doc: onTicket(t`Write a plan document`, async (root, ticket) => {
      const options = await (await import("./document-jobs")).chooseDocOptions();
      return options && show(root, ticket, { job: "doc", options });
    }),
    docFromText: request("doc"),
    archive: job("archive", t`Archive a finished plan document`),
    milestone: request("milestone"),
    qa: job("qa", t`Write a QA suite`),
    architecture: inRoot(async (root) => (await import("./document-jobs")).showArchitecture(root, panels)),
    architectureSince: inRoot(async (root) =>
      (await import("./document-jobs")).updateArchitecture(root, panels),
    ),
    showChange: (request) => openDiff(request as DiffRequest),
    open: onTicket(t`Open a ticket`, async (root, ticket) => (await actions()).open(root, ticket, parts)),
    undo: onTicket(t`Undo the last save`, async (root, ticket) =>
      (await actions()).undoLastSave(root, ticket, workspace),
    ),
    planTodo: async (argument) => (await import("./todos/plan-todo")).planTodo(argument, parts),
    planSample: async () => (await import("./jobs/sample")).planSample(parts),
    async getStarted() {
      // Older editors learn of extensions' walkthroughs only while they open their first.
      await vscode.commands.executeCommand("workbench.action.openWalkthrough", WALKTHROUGH);
      await vscode.commands.executeCommand("workbench.action.openWalkthrough", WALKTHROUGH);
    },
    newLocalTicket: inRoot(async (root) => (await actions()).newLocalTicket(root, workspace)),
    doctor: inRoot(async (root) => (await import("./doctor")).showHealth(root, workspace)),

    connectLinear: async () => (await linear()).connectLinear(workspace),
    connectGitHub: async () => (await accounts()).connect("github", workspace),
    connectJira: async () => (await accounts()).connect("jira", workspace),
    signIn: async () => (await accounts()).signIn(workspace.trackerName, workspace),
    signOutOfJira: async () => (await accounts()).signOutOfJira(workspace),
    chooseTracker: async () => (await accounts()).chooseTracker(workspace),
    chooseLinearWorkspace: async () => (await linear()).chooseLinearWorkspace(workspace),
    signOut: async () => (await linear()).signOutOfLinear(workspace),
    chooseFolder: () => workspace.chooseRoot(),
    chooseModel: async () => (await import("./accounts/models")).chooseModel(keys),
    setLinearKey: async () => (await keys.enter("linear")) !== undefined,
    setAnthropicKey: async () => (await keys.enter("anthropic")) !== undefined,
    removeAnthropicKey: () => keys.forget("anthropic").then(() => notify(t`The Anthropic key is removed.`)),

    refresh: () => list.refresh(),
    refreshTodos: () => todoView.refresh(),
    search: () => sidebar.search(),
    filter: () => sidebar.chooseFilter(),
    clearFilter: () => sidebar.setFilter(NO_FILTER),
    showMore: (folderId) => sidebar.showMore(String(folderId)),
  };
  return vscode.Disposable.from(
    registerPastFiles(parts.sampleRoot),
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`planTicket.${name}`, (argument: unknown, selected: unknown) =>
        Promise.resolve(command(argument, selected)).catch(notifyOfError),
      ),
    ),
  );
}

/** Another extension passes a string, and the sidebar its row. */
function referenceIn(argument: unknown): TicketReference | undefined {
  if (typeof argument === "string") return { reference: argument };
  const { ticket } = (argument ?? {}) as { ticket?: ListedTicket };
  return ticket && { reference: ticket.identifier, id: ticket.id };
}

/** The selection is passed only if the row that was clicked is one of several in it. */
function rowsIn(row: unknown, selected: unknown): Node[] {
  return (Array.isArray(selected) ? selected : [row]).filter(
    (one): one is Node => typeof one === "object" && one !== null && "kind" in one,
  );
}
