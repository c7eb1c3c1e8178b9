import { counted } from "../counted";
import { PRIORITY_NAMES } from "../ticket";
import { englishDocuments } from "./documents";
import { englishShaping } from "./shaping";

export const english = {
  shaping: englishShaping,
  documents: englishDocuments,
  none: "none",
  noNotes: "None.",
  fromTodo: (marker: string, place: string, symbol: string | undefined) =>
    `From the ${marker} at ${place}${symbol ? ` (${symbol})` : ""}.`,
  requirements: (numbers: number[]) => `requirement${numbers.length > 1 ? "s" : ""} ${numbers.join(", ")}`,
  carriedRequirements: "Requirements from the earlier description:",
  carriedExclusions: "Ruled out by the earlier description:",

  // Saved plans are parsed by `labels` and `stamp`, so their wording must never change. The same goes for
  // `kinds`, `comment`, `reasons.schemaChange` and `reasons.newModule`, which are used to parse a plan's
  // comment.
  labels: {
    add: "Add",
    modify: "Modify",
    delete: "Delete",
    move: "Move",
    also: "Also",
    covers: "Covers",
    check: "Check",
    unaffected: "Unaffected",
    deferred: "Deferred requirement",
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
    overwrite: {
      label: "Overwrite",
      description: "Write it afresh, keeping its requirements, pictures and files.",
    },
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
    route: (address: string) => `has the route ${address}`,
    companion: (path: string) => `changes with ${path}, which matches`,
    pinned: "chosen by you",
  },

  draft: {
    banner:
      "**Draft, written without a model.** The goals are the ticket's own words. The files come from a search of the code: places to start, not a design.",
    nothingMatched:
      "No file matches the ticket well. Name a file or a symbol in the ticket, or add a file, and plan again.",
    noNonGoals: "None is stated in the ticket or the answers.",
    notChosen: (path: string) => `Changing ${path}, which was offered and not chosen.`,
    repository: (languages: string, files: number) =>
      `Searched ${counted(files, "file")}${languages && ` (${languages})`}.`,
    alsoMatching: "Other files that match:",
    weaklyMatching: "These files have a few of its words, and may be beside the point:",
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
    requirementsLeft: (shown: number, left: number) =>
      `The goals repeat only ${counted(shown, "requirement")}. The ticket's own text has ${left.toLocaleString("en")} more.`,
    exclusionsLeft: (shown: number, left: number) =>
      `The non-goals repeat only ${counted(shown, "exclusion")}. The ticket's own text has ${left.toLocaleString("en")} more.`,
    filesLeft: (left: number) =>
      `The ticket names more files that do not exist yet: at least ${left.toLocaleString("en")} besides these.`,
    shortened: "… (continued in the ticket's own text)",
    provisional: (tier: string) =>
      `Tier ${tier} is provisional, as are any priority and estimate set with this draft.`,
    whereHeader: "Where",
    whereQuestion: "Several files match this ticket. Where does the change belong?",
  },

  priorities: PRIORITY_NAMES,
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
    files: (files: number) => counted(files, "file"),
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
    setMeanwhile: (ours: string) => `Someone set this meanwhile, so it stays. The rule gives ${ours}`,
    newLabel: "The team has no such label yet, so it is made, and undo leaves it in the team's list",
    reviewReady: "The plan awaits a person's approval",
    revised: "The revised plan, so that the description and the comment agree",
    starting: "The work is starting",
    started: "Already started",
    noStartedState: "The team has no state for work in progress",
    newBranch: (from: string) => `New, from ${from}. Undo does not cover this`,
    pullRequest: (base: string) => `Into ${base}. Undo does not cover this`,
    pullRequestOpened: "The pull request is open",
    oldBranch: "It exists, so the work resumes there. Undo does not cover this",
  },

  fields: {
    description: "Description",
    priority: "Priority",
    estimate: "Estimate",
    project: "Project",
    state: "State",
    comment: "Comment",
    label: "Label",
    unlabel: "Remove label",
    create: "New ticket",
    milestone: "Milestone",
    commit: "Commit",
    pullRequest: "Pull request",
    file: "File",
    branch: "Branch",
  },
  summary: {
    ticket: "Ticket",
    tier: "Tier",
    goals: "Goals",
    nonGoals: "Non-goals",
    steps: "Steps",
    testTypes: "Test types",
  },
  review: {
    lead: "the plan, for review.",
    reply: (author: string) => (author ? `a reply to ${author}.` : "a reply."),
    first: "First version.",
    followed: "Brought into line with the plan in the description.",
    draft: "This is a draft from a search of the code, not a design.",
    unjudged: "No model has judged the design: code has checked only its files, symbols and tests.",
    schemaChange: "It changes a database schema.",
    deletes: (files: string) => `It deletes ${files}.`,
    stale: (files: string) => `Changed since it was planned: ${files}.`,
    blocked: (tickets: string) => `It is blocked by ${tickets}.`,
    mentions: (symbols: string) => `mentions ${symbols}`,
    inPlan: "changed by the plan",
  },
  pullRequest: {
    planned: "The plan's goals, which no model has held against the work:",
    met: "Met",
    unmet: "Not met",
    unclear: "Not confirmed",
    missing: (path: string, change: string) => `${path} was planned (${change}), and this is not done.`,
    unplanned: (path: string) => `${path} is not in the plan.`,
    notRun: (command: string) => `${command} was not run here.`,
    noCommand: "The plan names no test command.",
    passed: (command: string, state: string) => `${command} passed at ${state}.`,
    failed: (command: string, state: string, code: number) =>
      `${command} failed with exit code ${code} at ${state}.`,
    dirty: (commit: string) => `${commit} plus uncommitted changes`,
  },
  comment: {
    planned: (author: string) => `plan written by ${author} and checked against the repository.`,
    flawed: (author: string, problems: number) =>
      `plan written by ${author} and saved with ${counted(problems, "problem")} left open.`,
    edited: "Edited by hand before it was saved.",
    seal: "Fingerprints, by which your edits are kept when we write again:",
    drafted: "draft written without a model.",
    analysed: (files: string) => `Analysed ${files}.`,
    decided: "Decided",
    assumed: "Assumed",
  },
};
