import { t } from "@vscode/l10n";
import { trackerNamed } from "../../app/trackers";
import type { ListedTicket } from "../../core/listing";
import type { ChangedFile } from "../../core/plan/changed-file";
import { isOpen } from "../../core/ticket";
import type { TicketIndex } from "../../core/ticket-index";
import type { Drift } from "../../explore/drift";
import type { DiffRequest } from "../files/diffs";
import { applyFilter, type Filter } from "./filter";

export interface Folder {
  kind: "section" | "state";
  id: string;
  label: string;
  icon: string;
  tickets: ListedTicket[];
}

export type Node =
  | Folder
  | { kind: "ticket"; id: string; ticket: ListedTicket; drift?: Drift }
  | { kind: "change"; id: string; file: ChangedFile; diff: DiffRequest }
  | { kind: "action"; id: string; label: string; icon: string; command: string; argument?: string };

export interface SidebarInput {
  index: TicketIndex;
  filter: Filter;
  branch: string | undefined;
  tracker: string;
}

/** The editor is handed only this many rows of a group at a time. */
export const PAGE_SIZE = 100;

export const MATCHES = t`Matches`;
const THIS_BRANCH = t`This branch`;
const BACKLOG = t`Backlog`;

const STATE_ORDER = ["started", "unstarted", "triage", "backlog", "completed", "canceled", "duplicate"];
const STATE_ICONS = [
  "play-circle",
  "circle-large-outline",
  "inbox",
  "issue-draft",
  "pass",
  "circle-slash",
  "circle-slash",
];

export function sectionsOf({ index, filter, branch = "", tracker }: SidebarInput): Folder[] {
  const { naming, sidebar } = trackerNamed(tracker);
  const tickets = applyFilter(index.search(filter.text), filter);
  const section = (label: string, icon: string, members: ListedTicket[]): Folder[] =>
    members.length > 0 ? [{ kind: "section", id: label, label, icon, tickets: members }] : [];
  if (filter.text) return section(MATCHES, "search", tickets);

  const isWaiting = ({ state }: ListedTicket) => state.type === "backlog" || state.type === "triage";
  const open = tickets.filter(isOpen);
  return [
    ...section(THIS_BRANCH, "git-branch", index.meantBy(branch, naming).tickets),
    ...section(
      t`My tickets`,
      "account",
      open.filter(({ isMine }) => isMine),
    ),
    ...section(t`Active`, "pulse", sidebar?.hidesActive ? [] : open.filter((ticket) => !isWaiting(ticket))),
    ...section(
      sidebar?.cycleTitle ?? t`Current cycle`,
      "sync",
      tickets.filter(({ isInCurrentCycle }) => isInCurrentCycle),
    ),
    ...section(BACKLOG, "archive", open.filter(isWaiting)),
  ];
}

/** `shown` is how many tickets of this folder the user has asked to see. */
export function childrenOf(folder: Folder, shown = PAGE_SIZE): Node[] {
  const states = folder.kind === "section" ? statesIn(folder) : [];
  // Skip a lone state folder that would repeat its section's name, or hold only the branch's ticket.
  const isRepeat = folder.id === BACKLOG && states[0]?.label === "Backlog";
  const isFlat = states.length === 0 || (states.length === 1 && (isRepeat || folder.id === THIS_BRANCH));
  if (!isFlat) return states;

  const tickets = folder.tickets.toSorted((left, right) => (left.priority || 5) - (right.priority || 5));
  const rows = tickets
    .slice(0, shown)
    .map((ticket): Node => ({ kind: "ticket", id: `${folder.id}/${ticket.id}`, ticket }));
  if (tickets.length <= shown) return rows;
  const label = t`Show more (${(tickets.length - shown).toLocaleString("en")} left)`;
  return [
    ...rows,
    {
      kind: "action",
      id: `${folder.id}/more/${shown}`,
      label,
      icon: "ellipsis",
      command: "planTicket.showMore",
      argument: folder.id,
    },
  ];
}

/** Under a stale plan, the cited files that have changed. */
export function changesUnder(id: string, { changed, comparison }: Drift, root: string): Node[] {
  return changed.flatMap((file) =>
    comparison
      ? [{ kind: "change", id: `${id}/${file.path}`, file, diff: { root, ...comparison, ...file } }]
      : [],
  );
}

/** Groups the tickets by state name, so that different teams' states of the same name are one group. */
function statesIn({ id, tickets }: Folder): Folder[] {
  const groups = new Map<string, Folder & { order: number; position: number }>();
  for (const ticket of tickets) {
    const { name, type, position } = ticket.state;
    const order = STATE_ORDER.indexOf(type);
    const group = groups.get(name) ?? {
      kind: "state",
      id: `${id}/${name}`,
      label: name,
      icon: STATE_ICONS[order] ?? "issues",
      tickets: [],
      order,
      position,
    };
    groups.set(name, group);
    group.tickets.push(ticket);
  }
  return [...groups.values()].sort(
    (left, right) => left.order - right.order || left.position - right.position,
  );
}
