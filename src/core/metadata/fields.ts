import { updateOf, type Choice, type Field, type FieldChange, type Value } from "../changes";
import type { Phrases } from "../phrases";
import type { Plan } from "../plan/schema";
import { squeezed } from "../spelling";
import {
  fieldsOf,
  firstStateOf,
  isOpen,
  type Described,
  type State,
  type StateType,
  type Ticket,
  type TicketSummary,
} from "../ticket";
import { matchProjects } from "./projects";
import { explainSize, sizeOf } from "./tier";

export interface MetadataSources {
  plan: Plan;
  ticket: Ticket;
  projects: Described[];
  phrases: Phrases;
  /** The name of the state that planned tickets move to, if the team has set one. */
  todoState?: string;
}

/** A rule's result. Without `to`, the field is unchanged. */
interface Verdict {
  to?: Value;
  reason: string;
  choices: Choice[];
}

const PRIORITY_OF_KIND: Record<Plan["kind"], number> = {
  outage: 1,
  security: 2,
  bug: 2,
  feature: 3,
  chore: 4,
};

/** Priority, estimate, project and state, each decided by rule and with its reason. */
export function metadataChanges(sources: MetadataSources): FieldChange[] {
  const present = fieldsOf(sources.ticket);
  const rules: [Field, (sources: MetadataSources) => Verdict][] = [
    ["priority", priority],
    ["estimate", estimate],
    ["project", project],
    ["state", state],
  ];
  return rules.map(([field, rule]) => {
    const { to = present[field], reason, choices } = rule(sources);
    return updateOf({ field, from: present[field], to, reason, choices });
  });
}

/** For a job that computes the estimate itself. The field is unchanged if the team does not use estimates. */
export function estimateChange(
  ticket: Ticket,
  value: number | undefined,
  reason: string,
  phrases: Phrases,
): FieldChange {
  const [from, isUsed] = [ticket.estimate, ticket.team.estimateScale.length > 0];
  const verdict = isUsed ? { to: value ?? from, reason } : { to: from, reason: phrases.reasons.noEstimates };
  return updateOf({ field: "estimate", from, ...verdict, choices: estimateChoices(ticket, phrases) });
}

/** Moves a ticket to the team's first state of `type`. Empty if there is none, or it is already in one. */
export function stateChanges(
  { id, identifier, state }: TicketSummary,
  own: Ticket,
  type: StateType,
  reason: string,
): FieldChange[] {
  const to = firstStateOf(own.team, type)?.id;
  const choices = own.team.states.map(({ id, name }) => ({ value: id, label: name }));
  const on = id === own.id ? undefined : { id, identifier };
  return to === undefined || state.type === type
    ? []
    : [updateOf({ field: "state", on, from: state.id, to, reason, choices })];
}

function estimateChoices({ estimate, team: { estimateScale } }: Ticket, phrases: Phrases): Choice[] {
  const isOffScale = estimate !== null && !estimateScale.some(({ value }) => value === estimate);
  return [
    { value: null, label: phrases.none },
    ...(isOffScale ? [{ value: estimate, label: String(estimate) }] : []),
    ...estimateScale,
  ];
}

function priority({ plan, ticket, phrases }: MetadataSources): Verdict {
  const { reasons } = phrases;
  const { highestPriority = 1 } = ticket.team;
  const choices = phrases.priorities
    .map((label, value) => ({ value, label }))
    .filter(({ value }) => value >= highestPriority || value === 0 || value === ticket.priority);
  if (ticket.priority !== 0 && !ticket.hasDefaultPriority) return { reason: reasons.alreadySet, choices };
  const base = PRIORITY_OF_KIND[plan.kind];
  const blocked = ticket.blocks.filter(isOpen).map(({ identifier }) => identifier);
  const raiseReasons = [
    ...(blocked.length > 0 ? [reasons.blocks(blocked.join(", "))] : []),
    ...(plan.urgent ? [reasons.urgent] : []),
  ];
  const raise = base >= 3 ? raiseReasons.slice(0, 1) : [];
  const reason = [phrases.kinds[plan.kind], ...raise].join(", ");
  const to = Math.max(base - raise.length, highestPriority);
  return { to, reason: withProvisionalNote(reason, plan, phrases), choices };
}

function estimate({ plan, ticket, phrases }: MetadataSources): Verdict {
  const scale = ticket.team.estimateScale;
  const size = sizeOf(plan);
  const choices = estimateChoices(ticket, phrases);
  if (scale.length === 0) return { reason: phrases.reasons.noEstimates, choices };
  if (plan.isDraft && ticket.estimate !== null) return { reason: phrases.reasons.alreadySet, choices };
  if (plan.steps.length === 0) return { reason: phrases.reasons.files(0), choices };
  return {
    to: (scale[size.rank] ?? scale.at(-1))?.value,
    reason: withProvisionalNote(explainSize(size, phrases), plan, phrases),
    choices,
  };
}

function project({ ticket, projects, phrases }: MetadataSources): Verdict {
  const matches = ticket.project ? [] : matchProjects(ticket, projects);
  const offered = [
    ...matches.map((match) => match.project),
    ...(ticket.project ? [ticket.project] : []),
    ...projects,
  ];
  const choices = [
    { value: null, label: phrases.none },
    ...[...new Map(offered.map(({ id, name }) => [id, name]))].map(([value, label], index) => ({
      value,
      label,
      suggested: index < matches.length,
    })),
  ];
  const [best] = matches;
  if (!best) {
    return { reason: ticket.project ? phrases.reasons.alreadySet : phrases.reasons.noProject, choices };
  }
  return { to: best.project.id, reason: phrases.reasons.projectWords(best.words.join(", ")), choices };
}

function state({ plan, ticket, phrases: { reasons }, todoState }: MetadataSources): Verdict {
  const choices = ticket.team.states.map(({ id, name }) => ({ value: id, label: name }));
  if (plan.isDraft) return { reason: reasons.draftStateStays, choices };
  if (ticket.state.type !== "backlog") return { reason: reasons.stateStays, choices };
  const todo = todoStateOf(ticket.team.states, todoState);
  return todo ? { to: todo.id, reason: reasons.ready, choices } : { reason: reasons.noTodoState, choices };
}

/** In any case and spacing, so that "To Do" finds Todo. */
export function stateCalled(name: string, states: State[]): State | undefined {
  const word = squeezed(name);
  return (
    states.find((state) => state.name === name) ??
    states.find((state) => word && squeezed(state.name) === word)
  );
}

function todoStateOf(states: State[], configuredName = ""): State | undefined {
  const unstarted = states
    .filter(({ type }) => type === "unstarted")
    .sort((left, right) => left.position - right.position);
  return stateCalled(configuredName, states) ?? stateCalled("Todo", unstarted) ?? unstarted[0];
}

function withProvisionalNote(reason: string, { isDraft }: Plan, { reasons }: Phrases): string {
  return isDraft ? `${reason} (${reasons.provisional})` : reason;
}
