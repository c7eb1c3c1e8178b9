const count = (number: number, noun: string) => `${number} ${noun}${number === 1 ? "" : "s"}`;

export const english = {
  none: "none",
  noNotes: "None.",
  fromTodo: (marker: string, place: string, symbol: string | undefined) =>
    `From the ${marker} at ${place}${symbol ? ` (${symbol})` : ""}.`,
  reworded: "Edited by hand in the earlier plan:",
  carriedRequirements: "Requirements from the earlier description:",
  carriedExclusions: "Ruled out by the earlier description:",

  // Saved plans are parsed by these two groups, so their wording can never change.
  labels: {
    add: "Add",
    modify: "Modify",
    delete: "Delete",
    expected: "Then",
    uses: "Uses",
    creates: "Creates",
    framework: "Framework",
    types: "Types",
    command: "Command",
    test: "Test",
    rollback: "Rollback",
  },
  stamp: {
    plan: "Planned with Plan Ticket",
    draft: "Drafted with Plan Ticket",
    commit: "commit",
    noCommit: "no commit",
  },

  existing: {
    question: "This ticket already has a description. What should happen to it?",
    append: {
      label: "Append",
      description: "Keep every word, fill empty sections and add the missing ones.",
    },
    overwrite: { label: "Overwrite", description: "Write it afresh, carrying over its requirements." },
    stop: { label: "Stop", description: "Leave the ticket as it is." },
  },

  found: {
    named: "named in the ticket",
    todo: (line: number) => `its TODO is at line ${line}`,
    defines: (symbols: string) => `defines ${symbols}`,
    path: (words: string) => `path matches ${words}`,
    mentions: (words: string) => `mentions ${words}`,
    frame: (line: number) => `in the stack trace${line ? `, at line ${line}` : ""}`,
    message: (key: string, text: string) => `uses ${key}, the key of ${text}`,
    commit: (commit: string) => `changed by ${commit}`,
    test: (path: string) => `changes with ${path}, a test that matches`,
    pinned: "chosen by you",
  },

  draft: {
    banner:
      "**Draft, written without a model.** The goals are the ticket's own words. The files come from a search of the code: places to start, not a design.",
    nothingMatched:
      "No file matches the ticket's words. Name a file or a symbol in the ticket, or add a file, and plan again.",
    noNonGoals: "None is stated in the ticket or the answers.",
    notChosen: (path: string) => `Changing ${path}, which was offered and not chosen.`,
    repository: (languages: string, files: number) =>
      `Searched ${count(files, "file")}${languages && ` (${languages})`}.`,
    alsoMatching: "Other files that match:",
    usedBy: (path: string, users: string, more: number) =>
      `${path} is imported by ${users}${more > 0 ? ` and ${more} more` : ""}.`,
    changesWith: (path: string, other: string, together: number, of: number) =>
      `${other} changed in ${together} of the last ${of} commits on ${path}.`,
    commits: "Recent commits on these files:",
    relatedTickets: "Finished tickets that look related:",
    lines: (start: number, end: number) => (start === end ? `line ${start}` : `lines ${start}–${end}`),
    place: (places: string, reasons: string) =>
      `${places ? `Look at ${places}. ` : ""}Why this file: ${reasons}.`,
    namedButMissing: "The ticket names this file, and it does not exist yet.",
    provisional: (tier: string) =>
      `Tier ${tier} is provisional, as are any priority and estimate set with this draft.`,
    whereHeader: "Where",
    whereQuestion: "Several files match this ticket. Where does the change belong?",
  },

  priorities: ["No priority", "Urgent", "High", "Medium", "Low"],
  kinds: {
    outage: "An outage or production bug",
    security: "A security issue",
    bug: "A bug",
    feature: "A feature",
    chore: "A chore or documentation",
  },
  reasons: {
    description: "The plan",
    draftDescription: "The draft",
    files: (files: number) => count(files, "file"),
    newTestFile: "a new test file",
    schemaChange: "a schema change",
    newModule: "a new module",
    tier: (tier: string, causes: string) => `Tier ${tier}: ${causes}`,
    blocks: (tickets: string) => `raised because it blocks ${tickets}`,
    urgent: "raised because you called it urgent",
    provisional: "provisional",
    alreadySet: "Already set",
    noEstimates: "The team does not use estimates",
    projectWords: (words: string) => `Shares words with the ticket: ${words}`,
    noProject: "No project fits",
    ready: "Planned, so ready to start",
    stateStays: "Only a ticket in the backlog is moved",
    draftStateStays: "A draft leaves the state alone",
    noTodoState: "The team has no to-do state to move the ticket to",
    yourChoice: "Your choice",
  },

  fields: {
    description: "Description",
    priority: "Priority",
    estimate: "Estimate",
    project: "Project",
    state: "State",
    comment: "Comment",
  },
  summary: {
    ticket: "Ticket",
    tier: "Tier",
    goals: "Goals",
    nonGoals: "Non-goals",
    steps: "Steps",
    testTypes: "Test types",
  },
  comment: {
    planned: (author: string) => `plan written by ${author} and checked against the repository.`,
    drafted: "draft written without a model.",
    analysed: (files: string) => `Analysed ${files}.`,
    decided: "Decided",
    assumed: "Assumed",
  },
};
