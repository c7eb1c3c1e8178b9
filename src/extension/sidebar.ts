import * as vscode from "vscode";
import { messageOf } from "../core/failure";
import type { TicketSummary } from "../core/ticket";
import { TICKETS_FOLDER } from "../trackers/local/tracker";
import type { Workspace } from "./workspace";

const VIEW = "planTicket.tickets";
const MAX_TICKETS = 250;
const STATE_ICONS: Record<string, string> = {
  triage: "inbox",
  backlog: "issue-draft",
  unstarted: "circle-large-outline",
  started: "issues",
};

/** The open tickets. A click plans one. */
export function registerSidebar(workspace: Workspace): vscode.Disposable {
  const provider: vscode.TreeDataProvider<TicketSummary> = {
    onDidChangeTreeData: workspace.onDidChange,
    getTreeItem: itemFor,
    async getChildren() {
      const root = workspace.knownRoot();
      const { tickets, status, message, source } = root
        ? await load(root, workspace)
        : { ...NOTHING, status: "no-folder" };
      Object.assign(view, { message, description: source });
      // The welcome texts in package.json are chosen by this.
      await vscode.commands.executeCommand("setContext", "planTicket.status", status);
      return tickets;
    },
  };
  const view = vscode.window.createTreeView(VIEW, { treeDataProvider: provider });
  const watcher = vscode.workspace.createFileSystemWatcher(`**/${TICKETS_FOLDER}/*.md`);
  const events: vscode.Event<unknown>[] = [
    watcher.onDidCreate,
    watcher.onDidChange,
    watcher.onDidDelete,
    vscode.workspace.onDidChangeWorkspaceFolders,
  ];
  return vscode.Disposable.from(view, watcher, ...events.map((event) => event(() => workspace.changed())));
}

interface Listing {
  tickets: TicketSummary[];
  status: string;
  message?: string;
  source?: string;
}

const NOTHING: Omit<Listing, "status"> = { tickets: [] };

async function load(root: string, workspace: Workspace): Promise<Listing> {
  const name = workspace.chosenTracker(root) ?? "local";
  try {
    const [tracker, { team }] = await Promise.all([workspace.tracker(root), workspace.settings(root)]);
    const query = { openOnly: true, limit: MAX_TICKETS, team: name === "local" ? undefined : team.team };
    const { tickets, warnings } = await tracker.list(query, { signal: AbortSignal.timeout(120_000) });
    const notes =
      tickets.length === MAX_TICKETS
        ? [`Showing ${MAX_TICKETS} tickets. Search with "Plan Ticket" for the rest.`]
        : [];
    return {
      tickets,
      status: `empty-${name}`,
      message: [...warnings, ...notes].join("\n") || undefined,
      source: tracker.name,
    };
  } catch (error) {
    return {
      ...NOTHING,
      status: "failed",
      message: `${messageOf(error)} Use the buttons above to try again or to choose a tracker.`,
    };
  }
}

function itemFor({ id, identifier, title, state }: TicketSummary): vscode.TreeItem {
  return Object.assign(new vscode.TreeItem(`${identifier} ${title}`), {
    id,
    description: state.name,
    tooltip: `${identifier} ${title}\n${state.name}`,
    iconPath: new vscode.ThemeIcon(STATE_ICONS[state.type] ?? "issues"),
    command: { command: "planTicket.plan", title: "Plan Ticket", arguments: [identifier] },
  });
}
