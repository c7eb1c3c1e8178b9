import * as vscode from "vscode";
import type { Panel } from "./panel";
import type { Address } from "./protocol";
import type { Workspace } from "./workspace";

export const PANEL_TYPE = "planTicket.panel";

/** One panel per ticket. The pipeline behind it loads with the first. */
export class Panels implements vscode.WebviewPanelSerializer {
  private readonly open = new Set<Panel>();

  constructor(
    private readonly workspace: Workspace,
    private readonly extensionUri: vscode.Uri,
  ) {}

  /** With `keepsAnswers`, a plan is made on the answers that the ticket records. */
  async show(address: Address, keepsAnswers = false): Promise<void> {
    const { Panel } = await import("./panel");
    const existing = [...this.open].find((panel) => panel.shows(address));
    if (existing) return existing.reveal(address, keepsAnswers);
    const view = vscode.window.createWebviewPanel(PANEL_TYPE, "Plan Ticket", vscode.ViewColumn.Active, {
      enableFindWidget: true,
    });
    return this.track(view, new Panel(view, address, this.workspace, this.extensionUri)).open(
      address,
      keepsAnswers,
    );
  }

  modelChanged(): void {
    for (const panel of this.open) void panel.modelChanged();
  }

  async deserializeWebviewPanel(
    view: vscode.WebviewPanel,
    stored: { address?: unknown } | undefined,
  ): Promise<void> {
    const [{ Panel }, { addressSchema }] = await Promise.all([import("./panel"), import("./protocol")]);
    const address = addressSchema.safeParse(stored?.address).data;
    // A hidden tab is restored only when shown, and by then the ticket may have been opened anew.
    if (!address || [...this.open].some((panel) => panel.shows(address))) view.dispose();
    else void this.track(view, new Panel(view, address, this.workspace, this.extensionUri)).begin("restore");
  }

  private track(view: vscode.WebviewPanel, panel: Panel): Panel {
    this.open.add(panel);
    view.onDidDispose(() => this.open.delete(panel));
    return panel;
  }
}
