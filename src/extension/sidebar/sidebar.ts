import { t } from "@vscode/l10n";
import pLimit from "p-limit";
import * as vscode from "vscode";
import { trackerNamed } from "../../app/trackers";
import { describeProvenance } from "../../core/listing";
import { LazyWatcher } from "../files/lazy-watcher";
import type { TicketList } from "../tickets/list";
import { previewOf } from "../tickets/preview";
import type { Workspace } from "../workspace";
import { DrawnTree } from "./drawn-tree";
import { describeFilter, FACET_TITLES, facetValues, NO_FILTER, titleOfValue, type Filter } from "./filter";
import { itemFor, planBadges } from "./items";
import { changesUnder, childrenOf, PAGE_SIZE, sectionsOf, type Node } from "./nodes";
import { StalePlans } from "./stale-plans";

const VIEW = "planTicket.tickets";

/** The tickets view. It draws whatever the list holds now, and again each time that changes. */
export class Sidebar implements vscode.TreeDataProvider<Node>, vscode.Disposable {
  private readonly redraws = new vscode.EventEmitter<Node | undefined>();
  readonly onDidChangeTreeData = this.redraws.event;
  readonly getTreeItem = itemFor;
  private readonly view = vscode.window.createTreeView(VIEW, {
    treeDataProvider: this,
    showCollapseAll: true,
    canSelectMany: true,
  });
  private readonly head = new LazyWatcher("**/.git/HEAD", () => this.redraw());
  private readonly shown = new Map<string, number>();
  private readonly subscriptions: vscode.Disposable;
  private readonly stalePlans: StalePlans;
  private filter?: Filter;
  private readonly tree = new DrawnTree<Node>(
    (parent) => (parent ? this.childrenUnder(parent) : this.sections),
    fingerprintOf,
  );
  /** Computed before a redraw is requested, so that `getChildren` can answer at once. */
  private sections: Node[] = [];
  private readonly serialize = pLimit(1);
  private hasBeenShown = false;

  constructor(
    private readonly workspace: Workspace,
    private readonly list: TicketList,
  ) {
    this.stalePlans = new StalePlans(workspace);
    const keepFresh = () => {
      if (this.view.visible && vscode.window.state.focused) void list.ensureFresh();
      this.updateMessage();
    };
    const timer = setInterval(keepFresh, 60_000);
    this.subscriptions = vscode.Disposable.from(
      this.view,
      this.stalePlans,
      this.head,
      ...[list.onDidChange, this.stalePlans.onDidChange].map((event) => event(() => this.redraw())),
      this.view.onDidChangeVisibility(keepFresh),
      vscode.window.onDidChangeWindowState(keepFresh),
      vscode.window.registerFileDecorationProvider(planBadges),
      { dispose: () => clearInterval(timer) },
    );
  }

  async getChildren(node?: Node): Promise<Node[]> {
    if (!node && !this.hasBeenShown) {
      this.hasBeenShown = true;
      this.head.start();
      await this.serialize(() => this.findSections());
    }
    return this.tree.draw(node);
  }

  /** A description is fetched, and decoded, only when the pointer rests on its ticket. */
  async resolveTreeItem(item: vscode.TreeItem, node: Node): Promise<vscode.TreeItem> {
    const root = this.workspace.knownRoot();
    if (node.kind !== "ticket" || !root) return item;
    const browser = await this.workspace.app.browser(this.workspace.projectAt(root));
    const lookUp = await browser
      .lookUp(node.ticket.identifier, { signal: AbortSignal.timeout(10_000) })
      .catch(() => undefined);
    return Object.assign(item, { tooltip: await previewOf(node.ticket, lookUp?.ticket.description) });
  }

  showMore(folderId: string): void {
    this.shown.set(folderId, (this.shown.get(folderId) ?? PAGE_SIZE) + 5 * PAGE_SIZE);
    void this.redraw();
  }

  /** The tree follows each key press. Escape puts the earlier search back. */
  async search(): Promise<void> {
    const before = await this.currentFilter();
    const box = Object.assign(vscode.window.createInputBox(), {
      title: t`Search tickets`,
      value: before.text,
      placeholder: t`Words of a title, or an identifier`,
      // A panel takes the focus back a moment after the palette closes.
      ignoreFocusOut: true,
    });
    let isAccepted = false;
    box.onDidChangeValue((text) => this.setFilter({ ...before, text: text.trim() }));
    box.onDidAccept(() => {
      isAccepted = true;
      box.hide();
    });
    box.onDidHide(() => {
      box.dispose();
      if (!isAccepted) void this.setFilter(before);
    });
    box.show();
  }

  async chooseFilter(): Promise<void> {
    const before = await this.currentFilter();
    const items = facetValues(this.list.index.tickets).flatMap(
      ([facet, values]): (vscode.QuickPickItem & { wanted?: Filter["values"][number] })[] => [
        { label: FACET_TITLES[facet], kind: vscode.QuickPickItemKind.Separator },
        ...values.map((value) => ({
          label: titleOfValue({ facet, value }),
          wanted: { facet, value },
          picked: before.values.some((other) => other.facet === facet && other.value === value),
        })),
      ],
    );
    const picked = await vscode.window.showQuickPick(items, {
      title: t`Filter tickets`,
      canPickMany: true,
      ignoreFocusOut: true,
    });
    if (picked) await this.setFilter({ ...before, values: picked.flatMap(({ wanted }) => wanted ?? []) });
  }

  async setFilter(filter: Filter): Promise<void> {
    this.filter = filter;
    void this.redraw();
    await this.workspace.memory.update("filter", filter.values);
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async redraw(): Promise<void> {
    // A redraw that is already queued will pick up this change too.
    if (!this.hasBeenShown || this.serialize.pendingCount > 0) return;
    await this.serialize(() => this.findSections());
    for (const node of this.tree.update()) this.redraws.fire(node);
  }

  private async findSections(): Promise<void> {
    const root = this.workspace.knownRoot();
    if (root && (this.view.visible || !this.list.listing)) void this.list.ensureFresh();
    const tracker = this.workspace.trackerName;
    const [branch, filter] = await Promise.all([root && this.workspace.branchOf(root), this.currentFilter()]);
    const { index, listing, failure } = this.list;
    this.sections = failure ? recoveryActions(tracker) : sectionsOf({ index, filter, branch, tracker });

    // `planTicket.status` selects which of the welcome texts in package.json is shown.
    const isFiltered = describeFilter(filter) !== "";
    const emptiness =
      isFiltered && index.tickets.length > 0
        ? "no-match"
        : `empty-${tracker === "local" ? "local" : "remote"}`;
    const status = root ? (listing ? emptiness : "loading") : "no-folder";
    await vscode.commands.executeCommand("setContext", "planTicket.status", status);
    await vscode.commands.executeCommand("setContext", "planTicket.isFiltered", isFiltered);
    this.view.description = describeFilter(filter);
    this.updateMessage();
  }

  private childrenUnder(node: Node): Node[] {
    const root = this.workspace.knownRoot() ?? "";
    if (node.kind === "ticket" && node.drift) return changesUnder(node.id, node.drift, root);
    if (!("tickets" in node)) return [];
    return childrenOf(node, this.shown.get(node.id)).map((child) =>
      child.kind === "ticket" ? { ...child, drift: this.stalePlans.driftOf(child.ticket) } : child,
    );
  }

  /** Until the user sets one, a Linear team named in the repository's settings is the filter. */
  private async currentFilter(): Promise<Filter> {
    const root = this.workspace.knownRoot();
    const values = this.workspace.memory.get<Filter["values"]>("filter");
    if (this.filter ?? values) return this.filter ?? { text: "", values: values ?? [] };
    const settings =
      root && this.workspace.chosenTracker() === "linear"
        ? await this.workspace.settings(root).catch(() => undefined)
        : undefined;
    const team = settings?.team.team?.toUpperCase();
    return team ? { text: "", values: [{ facet: "Team", value: team }] } : NO_FILTER;
  }

  /** Sets the view's message. That hides the welcome text, so an empty list gets one only for a problem. */
  private updateMessage(): void {
    const { listing, failure } = this.list;
    const provenance =
      listing?.asOf && this.sections.length > 0 ? [`${describeProvenance(listing, Date.now())}.`] : [];
    this.view.message = failure?.message ?? [...provenance, ...(listing?.warnings ?? [])].join(" ");
  }
}

/** Serializes a row, to detect changes. A folder shows only its ticket count, so only that is included. */
function fingerprintOf(node: Node): string {
  return JSON.stringify("tickets" in node ? { ...node, tickets: node.tickets.length } : node);
}

function recoveryActions(tracker: string): Node[] {
  const action = (label: string, icon: string, name: string): Node => ({
    kind: "action",
    id: name,
    label,
    icon,
    command: `planTicket.${name}`,
  });
  return [
    action(t`Try again`, "refresh", "refresh"),
    ...(tracker === "local"
      ? []
      : [action(trackerNamed(tracker).messages?.signIn ?? t`Sign in`, "key", "signIn")]),
    ...(tracker === "linear" ? [action(t`Choose a workspace`, "organization", "chooseLinearWorkspace")] : []),
    action(t`Choose a tracker`, "plug", "chooseTracker"),
    action(t`Check what is wrong`, "pulse", "doctor"),
  ];
}
