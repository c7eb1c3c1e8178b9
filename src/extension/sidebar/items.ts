import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { nameOf } from "../../core/paths";
import { CHANGE_ICONS, describeFileChange } from "../../core/plan/changed-file";
import { PRIORITY_NAMES } from "../../core/ticket";
import { translated } from "../../core/words";
import { PLAN_MARKS } from "../tickets/preview";
import { MATCHES, PAGE_SIZE, type Node } from "./nodes";

const SCHEME = "plan-ticket";
/** By priority. The shapes differ, so that colour is never the only sign. */
const PRIORITY_ICONS: [string, string?][] = [
  ["dash"],
  ["flame", "charts.red"],
  ["arrow-up", "list.warningForeground"],
  ["circle-filled", "charts.yellow"],
  ["arrow-down", "charts.blue"],
];

export function itemFor(node: Node): vscode.TreeItem {
  const { None, Collapsed, Expanded } = vscode.TreeItemCollapsibleState;
  const item = (label: string, state: vscode.TreeItemCollapsibleState, rest: Partial<vscode.TreeItem>) =>
    Object.assign(new vscode.TreeItem(label, state), { id: node.id, ...rest });
  switch (node.kind) {
    case "section":
    case "state": {
      const { label, icon, tickets } = node;
      const isLong = node.kind === "state" && tickets.length > PAGE_SIZE && !node.id.startsWith(MATCHES);
      return item(label, isLong ? Collapsed : Expanded, {
        contextValue: "folder",
        description: tickets.length.toLocaleString("en"),
        iconPath: new vscode.ThemeIcon(icon),
      });
    }
    case "action":
      return item(node.label, None, {
        iconPath: new vscode.ThemeIcon(node.icon),
        command: { command: node.command, title: node.label, arguments: [node.argument] },
      });
    case "change":
      return item(nameOf(node.file.path), None, {
        description: describeFileChange(node.file),
        tooltip: node.file.path,
        iconPath: new vscode.ThemeIcon(CHANGE_ICONS[node.file.change]),
        command: { command: "planTicket.showChange", title: t`Show the Change`, arguments: [node.diff] },
      });
    case "ticket": {
      const { identifier, title, state, priority, plan } = node.ticket;
      const [icon = "dash", color] = PRIORITY_ICONS[priority] ?? [];
      const mark = node.drift ? "stale" : plan;
      const spoken = [
        `${identifier} ${title}`,
        state.name,
        translated(PRIORITY_NAMES[priority] ?? ""),
        mark && PLAN_MARKS[mark].name,
      ];
      const action = node.drift
        ? { command: "planTicket.check", title: t`Check Plan` }
        : { command: "planTicket.plan", title: t`Plan Ticket` };
      return item(`${identifier} ${title}`, node.drift ? Collapsed : None, {
        contextValue: ["ticket", plan && "planned", node.drift && "stale"].filter(Boolean).join("-"),
        iconPath: new vscode.ThemeIcon(icon, color === undefined ? undefined : new vscode.ThemeColor(color)),
        resourceUri: vscode.Uri.from({ scheme: SCHEME, path: `/${identifier}`, query: mark }),
        accessibilityInformation: { label: spoken.filter(Boolean).join(", ") },
        command: { ...action, arguments: [node] },
      });
    }
  }
}

/** A badge stays in view at the row's end, where a description would be cut off by a long title. */
export const planBadges: vscode.FileDecorationProvider = {
  provideFileDecoration({ scheme, query }) {
    if (scheme !== SCHEME || (query !== "plan" && query !== "draft" && query !== "stale")) return undefined;
    const color = query === "stale" ? new vscode.ThemeColor("list.warningForeground") : undefined;
    return new vscode.FileDecoration(PLAN_MARKS[query].badge, PLAN_MARKS[query].name, color);
  },
};
