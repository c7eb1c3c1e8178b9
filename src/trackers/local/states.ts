import type { State, Team } from "../../core/ticket";

const state = (name: string, type: string): State => ({ id: name, name, type, position: 0 });

export const BACKLOG = state("Backlog", "backlog");

export const LOCAL_TEAM: Team = {
  id: "local",
  key: "",
  states: [
    BACKLOG,
    state("Todo", "unstarted"),
    state("In Progress", "started"),
    state("Done", "completed"),
    state("Canceled", "canceled"),
  ],
  estimateScale: [1, 2, 3, 5, 8, 13].map((value) => ({ value, label: String(value) })),
};

/** In any case and spacing: "in-progress" and "To Do" are understood, and so is "Cancelled". */
export function stateNamed(name: string): State | undefined {
  const squeezed = (text: string) =>
    text
      .toLowerCase()
      .replace(/[\s_-]/g, "")
      .replace("cancelled", "canceled");
  return LOCAL_TEAM.states.find((candidate) => squeezed(candidate.name) === squeezed(name));
}
