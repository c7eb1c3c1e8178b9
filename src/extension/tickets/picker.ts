import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { trackerNamed, type TrackerProvider } from "../../app/trackers";
import type { FailureReport } from "../../core/failure";
import { isUrl } from "../../core/identifier";
import type { ListedTicket } from "../../core/listing";
import { TEAM_SETTINGS_FILE } from "../../core/paths";
import { isOpen } from "../../core/ticket";
import type { Workspace } from "../workspace";
import type { TicketList } from "./list";

/** A ticket as commands take it. The id, where known, keeps two workspaces' ENG-1 apart. */
export interface TicketReference {
  reference: string;
  id?: string;
}

/** Picking an item either names a ticket or runs a command. */
interface Item extends vscode.QuickPickItem {
  ticket?: TicketReference;
  command?: string;
}

const MAX_RESULTS = 50;

const CONNECT_ANY: Item = {
  label: `$(plug) ${t`Connect Linear, GitHub or Jira…`}`,
  description: t`plan your team's tickets`,
  command: "planTicket.chooseTracker",
};

/** Another extension passes a string, and the sidebar its row. Given neither, the user is asked. */
export async function ticketMeantBy(
  argument: unknown,
  root: string,
  services: { workspace: Workspace; list: TicketList },
  purpose: string,
): Promise<TicketReference | undefined> {
  if (typeof argument === "string") return { reference: argument };
  const { ticket } = (argument ?? {}) as { ticket?: ListedTicket };
  return ticket ? { reference: ticket.identifier, id: ticket.id } : askForTicket(root, services, purpose);
}

/** If the user picks a command, such as connecting Linear, and it succeeds, the picker opens again. */
async function askForTicket(
  root: string,
  services: { workspace: Workspace; list: TicketList },
  purpose: string,
): Promise<TicketReference | undefined> {
  const item = await pickTicket(root, services.workspace, services.list, purpose);
  if (!item?.command) return item?.ticket;
  return (await vscode.commands.executeCommand(item.command))
    ? askForTicket(root, services, purpose)
    : undefined;
}

/** Searches as the user types. Resolves to the picked item, or to nothing. */
async function pickTicket(
  root: string,
  workspace: Workspace,
  list: TicketList,
  purpose: string,
): Promise<Item | undefined> {
  const [branch = "", { team }] = await Promise.all([workspace.branchOf(root), workspace.settings(root)]);
  const chosen = workspace.chosenTracker();
  const { title, naming } = workspace.tracker;
  const isLocal = (chosen ?? "local") === "local";
  const suggested = chosen ? undefined : suggestionOf(trackerNamed(team.tracker ?? "local"));
  const connect = isLocal ? [suggested ?? CONNECT_ANY] : [];
  const picker = Object.assign(vscode.window.createQuickPick<Item>(), {
    title: `${purpose} (${title})`,
    placeholder: t`Search by title, or paste an identifier or a URL`,
    ignoreFocusOut: true,
  });

  const itemsFor = (text: string): Item[] => {
    const { index, failure, isLoading } = list;
    const exact = index.find(text);
    const { tickets: named, unlisted } = exact
      ? { tickets: [exact], unlisted: [] }
      : index.meantBy(/\s/.test(text) ? "" : text || branch, naming);
    const detail = text ? undefined : t`from the branch ${branch}`;
    const direct = [
      ...named.map(itemFor),
      // A list can be incomplete, so an identifier that is not in it is still worth a try.
      ...unlisted.map((label) => ({ label, ticket: { reference: isUrl(text) ? text : label } })),
    ].map((item) => ({ ...item, detail }));
    const matches = text
      ? index.search(text)
      : index.tickets
          .filter(isOpen)
          .toSorted((left, right) => Number(right.isMine ?? 0) - Number(left.isMine ?? 0));
    const found = [
      ...direct,
      ...matches
        .filter((ticket) => !named.includes(ticket))
        .slice(0, MAX_RESULTS)
        .map(itemFor),
    ];
    const empty = found.length === 0 && !isLoading ? emptyItems(text, isLocal) : [];
    const notes = failure ? [failureItem(failure)] : empty;
    // Hide "Connect" while an empty list loads, so that Enter does not pick it by accident.
    const offers = isLoading && found.length === 0 ? [] : connect;
    return suggested && !text ? [...connect, ...found, ...notes] : [...found, ...notes, ...offers];
  };
  const draw = () => {
    const items = itemsFor(picker.value.trim()).map((item) => ({ ...item, alwaysShow: true }));
    if (JSON.stringify(items) !== JSON.stringify(picker.items)) picker.items = items;
    picker.busy = list.isLoading;
  };

  return new Promise((resolve) => {
    const listening = list.onDidChange(draw);
    picker.onDidChangeValue(draw);
    picker.onDidAccept(() => {
      const [item] = picker.selectedItems;
      if (!item?.ticket && !item?.command) return;
      resolve(item);
      picker.hide();
    });
    picker.onDidHide(() => {
      listening.dispose();
      picker.dispose();
      resolve(undefined);
    });
    void list.ensureFresh();
    draw();
    picker.show();
  });
}

function suggestionOf({ title, commands }: TrackerProvider): Item | undefined {
  if (!commands?.connect) return undefined;
  return {
    label: `$(plug) ${t`Connect ${title}…`}`,
    description: t`suggested by ${TEAM_SETTINGS_FILE}`,
    command: `planTicket.${commands.connect}`,
  };
}

function itemFor({ id, identifier, title, state }: ListedTicket): Item {
  return {
    label: identifier,
    description: `${title} · ${state.name}`,
    ticket: { reference: identifier, id },
  };
}

function failureItem({ kind, message }: FailureReport): Item {
  return {
    label: `$(error) ${t`Could not list the tickets`}`,
    detail: message,
    command: `planTicket.${kind === "tracker-key" ? "signIn" : "chooseTracker"}`,
  };
}

function emptyItems(text: string, isLocal: boolean): Item[] {
  const write = { label: `$(add) ${t`New ticket…`}`, command: "planTicket.new" };
  if (text) return [{ label: t`No ticket matches` }, write];
  if (!isLocal) return [{ label: t`There are no open tickets` }, write];
  return [
    {
      label: `$(add) ${t`Write a local ticket…`}`,
      description: t`there are none yet`,
      command: "planTicket.newLocalTicket",
    },
    { label: `$(beaker) ${t`Plan a sample ticket`}`, command: "planTicket.planSample" },
  ];
}
