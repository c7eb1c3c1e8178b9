import { setTimeout as sleep } from "node:timers/promises";
import * as vscode from "vscode";
import { messageOf, reportOf } from "../core/failure";
import { identifiersIn } from "../core/identifier";
import { Git } from "../explore/git";
import { TEAM_SETTINGS_FILE } from "../store/settings";
import type { Workspace } from "./workspace";

/** Picking an item either names a ticket or runs a command. */
interface Item extends vscode.QuickPickItem {
  reference?: string;
  command?: string;
}

const TYPING_PAUSE_MS = 200;
const MAX_RESULTS = 30;

/** Searches as the user types. Resolves to the picked item, or to nothing. */
export async function pickTicket(
  root: string,
  workspace: Workspace,
  purpose: string,
): Promise<Item | undefined> {
  const [branch, { team }] = await Promise.all([new Git(root).branch(), workspace.settings(root)]);
  const chosen = workspace.chosenTracker(root);
  const isLinear = chosen === "linear";
  const isSuggested = !chosen && team.tracker === "linear";
  const connect: Item[] = isLinear ? [] : [connectItem(isSuggested)];
  const picker = Object.assign(vscode.window.createQuickPick<Item>(), {
    title: `${purpose} (${isLinear ? "Linear" : "local tickets"})`,
    placeholder: "Search by title, or paste an identifier or a URL",
    ignoreFocusOut: true,
  });

  let search = new AbortController();
  const refresh = async (text: string) => {
    search.abort();
    const { signal } = (search = new AbortController());
    const direct = text ? typedItems(text) : branchItems(branch);
    const show = (found: Item[]) => {
      const others = found.filter(
        ({ reference }) => !direct.some((item) => item.label.endsWith(` ${reference ?? ""}`)),
      );
      const titled = direct.map((item) => ({
        ...item,
        description:
          item.description ?? found.find(({ reference }) => reference === item.reference)?.description,
      }));
      picker.items =
        isSuggested && !text ? [...connect, ...titled, ...others] : [...titled, ...others, ...connect];
    };
    // Enter may come before the results do, and must not pick a ticket from the last search.
    Object.assign(picker, { busy: true, items: direct });
    try {
      if (text) await sleep(TYPING_PAUSE_MS, undefined, { signal });
      const query = {
        text,
        limit: MAX_RESULTS,
        openOnly: !text,
        team: isLinear && !text ? team.team : undefined,
      };
      const { tickets } = await (await workspace.tracker(root)).list(query, { signal });
      signal.throwIfAborted();
      const found = tickets.map(({ identifier, title, state }) => ({
        label: identifier,
        description: `${title} · ${state.name}`,
        reference: identifier,
        alwaysShow: true,
      }));
      show(found.length + direct.length > 0 ? found : [emptyItem(text, isLinear)]);
    } catch (error) {
      if (signal.aborted) return;
      const command =
        reportOf(error).kind === "tracker-key" ? "planTicket.setLinearKey" : "planTicket.chooseTracker";
      show([{ label: "$(error) Could not search", detail: messageOf(error), command, alwaysShow: true }]);
    }
    picker.busy = false;
  };

  return new Promise((resolve) => {
    picker.onDidChangeValue((text) => refresh(text.trim()));
    picker.onDidAccept(() => {
      const [item] = picker.selectedItems;
      if (!item?.reference && !item?.command) return;
      resolve(item);
      picker.hide();
    });
    picker.onDidHide(() => {
      search.abort();
      picker.dispose();
      resolve(undefined);
    });
    picker.show();
    void refresh("");
  });
}

function typedItems(text: string): Item[] {
  const [identifier] = /\s/.test(text) ? [] : identifiersIn(text);
  return identifier
    ? [{ label: `$(arrow-right) ${identifier}`, reference: identifier, alwaysShow: true }]
    : [];
}

function branchItems(branch = ""): Item[] {
  const [identifier] = identifiersIn(branch);
  return identifier
    ? [{ label: `$(git-branch) ${identifier}`, description: `from the branch ${branch}`, reference: branch }]
    : [];
}

function connectItem(isSuggested: boolean): Item {
  const description = isSuggested ? `suggested by ${TEAM_SETTINGS_FILE}` : "plan your team's tickets";
  return {
    label: "$(plug) Connect Linear…",
    description,
    command: "planTicket.connectLinear",
    alwaysShow: true,
  };
}

function emptyItem(text: string, isLinear: boolean): Item {
  if (text || isLinear) {
    return { label: text ? "No ticket matches" : "There are no open tickets", alwaysShow: true };
  }
  return {
    label: "$(add) Write a local ticket…",
    description: "there are none yet",
    command: "planTicket.newLocalTicket",
  };
}
