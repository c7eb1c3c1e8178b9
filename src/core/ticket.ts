import type { TicketNames } from "./ticket-names";

/** The id of a ticket that is still to be made from a request, and of the change that makes it. */
export const NEW_TICKET = "new:";

export interface Named {
  id: string;
  name: string;
}

export interface State extends Named {
  /** A `StateType`, or one that a tracker has added since. */
  type: string;
  /** Orders the states of one type. */
  position: number;
}

/** Something that a tracker may not have, or may not let this user do. */
export type Ability =
  keyof TicketFields | "comment" | "label" | "create" | "subTicket" | "dependency" | "milestone" | "removal";

export type Lacks = Partial<Record<Ability, string | undefined>>;

/** In `Ticket.team`, the values are those that apply to that particular ticket. */
export interface Team {
  id: string;
  key: string;
  states: State[];
  /** Smallest first; empty when the team does not estimate. */
  estimateScale: { value: number; label: string }[];
  /** Set if the tracker has no priority as high as 1, which is Urgent. */
  highestPriority?: number;
  /** What cannot be done here, each with a sentence that says why. */
  lacks?: Lacks;
}

export interface Comment {
  id: string;
  author: string;
  body: string;
  createdAt: string;
  /** The passage of the description that an unresolved inline comment is attached to. */
  anchor?: string;
  /** Set if an integration wrote it. */
  isBot?: boolean;
}

export interface TicketSummary {
  /** Stable, unlike the identifier, which changes when a ticket moves to another team. */
  id: string;
  identifier: string;
  title: string;
  url: string;
  state: State;
  /** 0 for none, then 1 (urgent) to 4 (low). */
  priority: number;
}

export interface RelatedTicket extends TicketSummary {
  description: string;
  estimate?: number | null;
  /** Set only for sub-tickets. */
  hasComments?: boolean;
}

export interface Ticket extends TicketSummary {
  description: string;
  estimate: number | null;
  project: Named | null;
  /** Set if the priority is the one that the tracker gives every new ticket. */
  hasDefaultPriority?: boolean;
  labels: string[];
  /** Those of the labels that are in a group, as `group:name`. */
  groupedLabels?: string[];
  /** The URLs of the open pull requests that the tracker knows of. */
  pullRequests?: string[];
  /** The URLs that integrations have attached. */
  links?: string[];
  comments: Comment[];
  blocks: TicketSummary[];
  blockedBy: TicketSummary[];
  team: Team;
  /**
   * Other signs that people have worked on the ticket. Undo will not remove a ticket where this has changed.
   */
  activity?: string;
  /** The tracker's own form of the ticket, where fields alone cannot restore it exactly. */
  snapshot?: string;
  /** What was odd about the ticket as it was read, such as a value whose meaning is unknown. */
  warnings?: string[];
  /** The seals of the plans that this machine has saved into it, oldest first. */
  journalledSeals?: string[];
  /** Other names that stand for this ticket alone, such as the `task-7` of a local `task-7 - Title.md`. */
  aliases?: string[];
  /** What the tracker's tickets are called, for a job that must tell this one's branches from the others'. */
  trackerNames?: TicketNames;
}

export interface Described extends Named {
  description: string;
}

/** What a team can file a ticket under. */
export interface Catalog {
  projects: Described[];
  /** Set if the tracker's milestones do not belong to a project. */
  hasFreeMilestones?: boolean;
  labels: (Described & { group?: string; isGroup?: boolean })[];
}

/** A page outside the repository that a ticket links, as Markdown. */
export interface Page {
  title: string;
  url: string;
  text: string;
}

/** What a save can change. The project and the state are ids. */
export interface TicketFields {
  description: string;
  priority: number;
  estimate: number | null;
  project: string | null;
  state: string;
}

const OPEN_STATE_TYPES = ["triage", "backlog", "unstarted", "started"] as const;
const CLOSED_STATE_TYPES = ["completed", "canceled", "duplicate"] as const;
export const STATE_TYPES: string[] = [...OPEN_STATE_TYPES, ...CLOSED_STATE_TYPES];

export type StateType = (typeof OPEN_STATE_TYPES | typeof CLOSED_STATE_TYPES)[number];

/** Indexed by priority. Stored filters use these English names, so call `translated` to show one. */
export const PRIORITY_NAMES = ["No priority", "Urgent", "High", "Medium", "Low"];

export function isOpen({ state }: TicketSummary): boolean {
  return !CLOSED_STATE_TYPES.some((type) => type === state.type);
}

/** Whether the ticket is only a placeholder for a request, which a save has yet to create. */
export function isPending({ id }: TicketSummary): boolean {
  return id === NEW_TICKET;
}

export function firstStateOf({ states }: Team, type: StateType): State | undefined {
  return states
    .filter((state) => state.type === type)
    .sort((left, right) => left.position - right.position)[0];
}

export function summaryOf({ id, identifier, title, url, state, priority }: TicketSummary): TicketSummary {
  return { id, identifier, title, url, state, priority };
}

export function fieldsOf({ description, priority, estimate, project, state }: Ticket): TicketFields {
  return { description, priority, estimate, project: project?.id ?? null, state: state.id };
}

/** The prefix that identifies our comments. The author cannot, since we post under the user's name. */
export const COMMENT_LEAD = "Plan Ticket:";

/** Identifies another agent's hand-off comment, which does not count as written by a person. */
export const HAND_OFF_KEY = '"handoff_summary"';

/** Leaves out hand-offs and our own comments, which would only feed the last run's findings back in. */
export function peoplesComments(comments: Comment[]): Comment[] {
  return comments.filter(({ body }) => !body.startsWith(COMMENT_LEAD) && !body.includes(HAND_OFF_KEY));
}

/** What people, and no integration, have said in the comments. */
export function remarksOn({ comments }: Pick<Ticket, "comments">): string[] {
  return peoplesComments(comments).flatMap(({ body, isBot }) => (isBot ? [] : [body]));
}

export function ticketTextOf({ title, description, comments }: Ticket): string {
  return [title, description, ...peoplesComments(comments).map(({ body }) => body)].join("\n\n");
}
