// Other trackers that keep tickets as Markdown. They go on reading the files that we save.

import type { PriorityScale } from "./priorities";

export interface Tool {
  name: string;
  /** Besides `status`, its files have all the squeezed keys of one of these sets. */
  signatures: string[][];
  /** Its word for each of our states that it has. */
  states: Record<string, string>;
  priorities: PriorityScale;
  /** The key of its labels, if it leaves that out while there are none. */
  labelsKey?: string;
  /** Set if it reads a list by splitting at commas, and so would take quotes for part of an item. */
  hasBareItems?: boolean;
}

const TOOLS: Tool[] = [
  {
    name: "ticket (tk)",
    signatures: [["deps"], ["id", "links", "created"]],
    states: { Backlog: "open", "In Progress": "in_progress", Done: "closed" },
    priorities: [0, 1, 2, 3],
    labelsKey: "tags",
    hasBareItems: true,
  },
  {
    name: "Backlog.md",
    signatures: [["id", "createddate"]],
    states: { Todo: "To Do", "In Progress": "In Progress", Done: "Done" },
    priorities: [null, "high", "medium", "low"],
  },
  {
    name: "beans",
    signatures: [["type", "createdat", "updatedat"]],
    states: {
      Backlog: "draft",
      Todo: "todo",
      "In Progress": "in-progress",
      Done: "completed",
      Canceled: "scrapped",
    },
    priorities: ["critical", "high", "normal", "low"],
    labelsKey: "tags",
  },
  {
    name: "TaskNotes",
    signatures: [["datecreated", "datemodified"]],
    states: { Backlog: "open", "In Progress": "in-progress", Done: "done" },
    priorities: [null, "high", "normal", "low"],
    labelsKey: "tags",
  },
];

/** The tool that wrote a file with these keys, if it is one that we know. */
export function toolOf(keys: string[]): Tool | undefined {
  if (!keys.includes("status")) return undefined;
  return TOOLS.find(({ signatures }) => signatures.some((set) => set.every((key) => keys.includes(key))));
}
