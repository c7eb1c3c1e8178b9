import * as vscode from "vscode";
import { jobNamed } from "../../app/jobs";
import type { TicketList } from "../tickets/list";
import type { Workspace } from "../workspace";
import { loadPage } from "./page";
import type { Panel } from "./panel";
import type { Address } from "./protocol";

export const PANEL_TYPE = "planTicket.panel";

/** One panel per ticket. The pipeline behind it loads only once tickets are listed or opened. */
export class Panels implements vscode.WebviewPanelSerializer {
  private readonly open = new Set<Promise<Panel | undefined>>();

  constructor(
    private readonly workspace: Workspace,
    private readonly list: TicketList,
    private readonly extensionUri: vscode.Uri,
  ) {
    // A user who lists tickets will probably open one, so load the pipeline now.
    list.onDidChange(() => void preload());
  }

  /** With `keepsAnswers`, the plan reuses the answers that are recorded in the ticket. */
  async show(address: Address, keepsAnswers = false): Promise<void> {
    const existing = (await this.loaded()).find((panel) => panel.shows(address));
    if (existing) return existing.reveal(address, keepsAnswers);
    const view = vscode.window.createWebviewPanel(PANEL_TYPE, "Plan Ticket", vscode.ViewColumn.Active, {
      enableFindWidget: true,
    });
    return (await this.track(view, address))?.open(address, keepsAnswers);
  }

  modelChanged(): void {
    for (const loading of this.open) void loading.then((panel) => panel?.modelChanged());
  }

  async deserializeWebviewPanel(
    view: vscode.WebviewPanel,
    stored: { address?: unknown } | undefined,
  ): Promise<void> {
    const address = (await import("./protocol")).storedAddressSchema.safeParse(stored?.address).data;
    // A hidden tab is restored only when shown, and by then the ticket may have been opened anew.
    if (!address || (await this.loaded()).some((panel) => panel.shows(address))) view.dispose();
    else void (await this.track(view, address))?.begin("restore");
  }

  /** Waits for all panels to load, including any opened meanwhile, so that a double click opens only one. */
  private async loaded(): Promise<Panel[]> {
    const waited = [...this.open];
    const panels = (await Promise.all(waited)).filter((panel) => panel !== undefined);
    return [...this.open].every((loading) => waited.includes(loading)) ? panels : this.loaded();
  }

  /** Shows the listed ticket's title while the pipeline loads. Undefined if the panel is closed by then. */
  private track(view: vscode.WebviewPanel, address: Address): Promise<Panel | undefined> {
    const { workspace, list, extensionUri } = this;
    const isListed = address.root === workspace.knownRoot() && address.tracker === workspace.trackerName;
    const row = isListed ? list.index.find(address.reference) : undefined;
    const listed = row && { ...row, project: undefined };
    loadPage(view, extensionUri, listed);
    const loading: Promise<Panel | undefined> = import("./panel").then(({ Panel }) =>
      this.open.has(loading) ? new Panel(view, address, workspace, listed) : undefined,
    );
    this.open.add(loading);
    view.onDidDispose(() => this.open.delete(loading));
    return loading;
  }
}

/** Loads what the first plan needs, as separate files, since one large one would block the extension host. */
async function preload(): Promise<void> {
  await jobNamed("plan").load({});
  await import("../../app/sessions");
  await import("./panel");
}
