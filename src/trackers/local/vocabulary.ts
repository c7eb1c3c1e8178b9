import { t } from "@vscode/l10n";
import { isSameWord } from "../../core/spelling";
import type { Lacks, Team } from "../../core/ticket";
import type { SavedField } from "./fields";
import type { Habits } from "./habits";
import { inCaseOf, NUMBERS, scaleOf, WORDS, type PriorityScale } from "./priorities";
import { isOurName, LOCAL_TEAM, stateNamed, TODO } from "./states";
import { hasOurKeys, type TicketFile } from "./ticket-file";

const SAVED_FIELDS: SavedField[] = ["state", "priority", "estimate", "project"];

/** The words in which one ticket's fields are saved, so that they mean the same to whatever else reads them. */
export interface Vocabulary {
  /** By the id of our state. One that is missing cannot be saved. */
  states: Record<string, string>;
  /** Set if the team's `todoState` has chosen the word for Todo, which then goes by that name. */
  todoName?: string;
  priorities: PriorityScale;
  /** The fields that cannot be saved at all, and why. */
  lacks: Lacks;
}

export function vocabularyOf(ticket: TicketFile, habits: Habits, todoState?: string): Vocabulary {
  const { tool, kept, estimate } = ticket;
  const priorities = prioritiesOf(ticket, habits);
  const lacks: Lacks = {};
  if (!priorities) {
    lacks.priority = t`These tickets number their priorities, and it is not known from which end.`;
  }
  if (estimate === null && tool) lacks.estimate = t`${tool.name} has no estimates.`;
  else if (estimate === null && habits.otherEstimate !== undefined) {
    lacks.estimate = t`The other tickets have estimates such as "${habits.otherEstimate}", which are not points.`;
  }
  for (const field of SAVED_FIELDS) {
    if (kept[field] !== undefined) lacks[field] = t`The file's "${kept[field]}" stays as it is.`;
  }
  if (kept.labels !== undefined) lacks.label = t`The file's "${kept.labels}" stays as it is.`;
  const todoName = todoState && habits.todoWordLike(todoState);
  const states = { ...statesOf(ticket, habits), ...(todoName && { [TODO.id]: todoName }) };
  return { states, todoName, priorities: priorities ?? NUMBERS, lacks };
}

/** The team as it applies to one ticket: it offers only what that ticket's file can hold. */
export function teamOf({ state }: TicketFile, { states, todoName, priorities, lacks }: Vocabulary): Team {
  return {
    ...LOCAL_TEAM,
    states: LOCAL_TEAM.states.flatMap(({ id }) => {
      if (id === state.id) return state;
      return id === TODO.id && todoName ? { ...TODO, name: todoName } : (stateNamed(states[id] ?? "") ?? []);
    }),
    ...(priorities[0] === null && { highestPriority: 2 }),
    ...(Object.keys(lacks).length > 0 && { lacks }),
  };
}

function statesOf(ticket: TicketFile, habits: Habits): Vocabulary["states"] {
  const { tool, spellings } = ticket;
  const { key, word } = spellings.state ?? { key: "state", word: "Backlog" };
  const ours = (spell: (name: string) => string) =>
    Object.fromEntries(LOCAL_TEAM.states.map(({ id }) => [id, spell(id)]));
  if (hasOurKeys(ticket) && (isOurName(word) || stateNamed(word)?.name === word)) return ours((name) => name);
  // A word that is not the tool's shows that the team has set up states of its own.
  if (tool) {
    return Object.values(tool.states).some((own) => isSameWord(own, word))
      ? tool.states
      : habits.statesUnder(key);
  }
  const spell = (name: string) => inCaseOf(word, word === word.toLowerCase() ? name.replace(" ", "-") : name);
  return { ...(isOurName(word) && ours(spell)), ...habits.statesUnder(key) };
}

/** Undefined if the scale is another tracker's numbers, whose direction we cannot know. */
function prioritiesOf(ticket: TicketFile, habits: Habits): PriorityScale | undefined {
  const { tool, spellings } = ticket;
  const word = spellings.priority?.word ?? "";
  const own = scaleOf(word);
  const isToolsWord =
    !own || /^\d$/.test(word) || tool?.priorities.some((known) => isSameWord(String(known), word));
  if (tool && isToolsWord) return tool.priorities;
  if (hasOurKeys(ticket)) return own ?? NUMBERS;
  const scale = own ?? habits.priorities() ?? WORDS;
  return typeof scale[0] === "number" ? undefined : scale;
}
