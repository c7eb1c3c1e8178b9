import { groupBy, tally } from "../../core/collections";
import { isSameWord, squeezed } from "../../core/spelling";
import type { Spelling } from "./fields";
import { NUMBERS, priorityNamed, scaleOf, type PriorityScale } from "./priorities";
import { stateNamed, TODO } from "./states";
import { hasOurKeys, type TicketFile } from "./ticket-file";

/** How a folder's tickets are written, for when one file alone does not show it. */
export class Habits {
  /** An example, if most estimates are not in points. */
  readonly otherEstimate: string | undefined;
  private states?: Map<string, Record<string, string>>;
  private stateWords?: string[];
  private priorityWords?: string[];

  constructor(private readonly tickets: TicketFile[]) {
    const others = tickets.filter(({ kept }) => kept.estimate !== undefined);
    const inPoints = tickets.filter(({ estimate }) => estimate !== null);
    this.otherEstimate = others.length > inPoints.length ? others[0]?.kept.estimate : undefined;
  }

  /** The commonest word for each of our states, among the tickets that keep their state under this key. */
  statesUnder(key: string): Record<string, string> {
    if (!this.states) {
      const spellings = this.tickets.flatMap(({ spellings }) => spellings.state ?? []);
      const byKey = groupBy(spellings, (spelling) => squeezed(spelling.key));
      this.states = new Map([...byKey].map(([name, group]) => [name, stateWordsAmong(group)]));
    }
    return this.states.get(squeezed(key)) ?? {};
  }

  /** How the tickets spell the team's `todoState`, if any of them is in it and it counts as Todo. */
  todoWordLike(todoState: string): string | undefined {
    if (stateNamed(todoState)?.id !== TODO.id) return undefined;
    this.stateWords ??= commonestFirst(this.tickets.flatMap(({ spellings }) => spellings.state ?? []));
    return this.stateWords.find((word) => isSameWord(word, todoState));
  }

  /**
   * The scale of the commonest word in other trackers' files, with their other words put in: `normal` for
   * `medium`, where people write that.
   */
  priorities(): PriorityScale | undefined {
    const used = (this.priorityWords ??= commonestFirst(
      this.tickets.flatMap((ticket) => (hasOurKeys(ticket) ? [] : (ticket.spellings.priority ?? []))),
    ));
    const scale = used.map((word) => (/^\d+$/.test(word) ? NUMBERS : scaleOf(word))).find(Boolean);
    return scale?.map((word, index) =>
      typeof word === "number" ? word : (used.find((other) => priorityNamed(other) === index + 1) ?? word),
    );
  }
}

function stateWordsAmong(spellings: Spelling[]): Record<string, string> {
  const words: Record<string, string> = {};
  for (const word of commonestFirst(spellings)) {
    const state = stateNamed(word);
    // `Blocked` counts as Todo, but a planned ticket must not be moved there.
    if (state && (state.name === state.id || squeezed(word) === "ready")) words[state.id] ??= word;
  }
  return words;
}

function commonestFirst(spellings: Spelling[]): string[] {
  return tally(spellings.map(({ word }) => word)).map(([word]) => word);
}
