import { t } from "@vscode/l10n";
import { NEW_TICKET } from "../../core/ticket";
import type { EditorCommand, JobDefinition } from "../definition";
import { QUESTION_OPTIONS, COMMIT, TEAM, untick } from "../shared/options";
import { DETAILS, type DocOptions } from "./options";

const KINDS: EditorCommand["asks"] = {
  title: t`What kind of plan?`,
  choices: [
    { label: t`Standard`, detail: t`The approach, a file map and test-first tasks.`, options: {} },
    { label: t`Concise`, detail: t`As few words and tasks as will do.`, options: { detail: "brief" } },
    { label: t`Full`, detail: t`With alternatives and risks.`, options: { detail: "full" } },
    {
      label: t`Phased`,
      detail: t`In phases that ship alone, each on its own branch.`,
      options: { phased: true },
    },
    { label: t`Full and phased`, options: { detail: "full", phased: true } },
  ],
};

export const docJob: JobDefinition<DocOptions & { webSearch?: boolean }> = {
  name: "doc",
  title: t`Plan document`,
  summary: "write a plan document with test-first tasks, and link it from the ticket",
  input: "ticket-or-text",
  options: {
    ...QUESTION_OPTIONS,
    detail: {
      flag: "--detail <level>",
      description: "how much to explain (default: standard)",
      choices: DETAILS,
    },
    phased: { flag: "--phased", description: "cut the work into phases that ship alone" },
    webSearch: { flag: "--web-search", description: "let Claude search the web" },
    deferred: {
      flag: "--no-deferred",
      description: "file no tickets for deferred work",
      adjust: untick(({ kind, id }) => kind === "create" && id !== NEW_TICKET),
    },
    commit: COMMIT,
    team: TEAM,
    archive: {
      flag: "--archive",
      description: "move a finished plan to archive/; name its ticket or its file",
      conflicts: ["detail", "phased", "webSearch", "commit"],
      runs: "archive",
    },
  },
  commands: [
    { id: "doc", prompt: t`Write a plan document`, asks: KINDS, menu: { rows: "tickets", group: "3_write" } },
    {
      id: "docFromText",
      prompt: t`New plan document`,
      placeholder: t`The change, in a sentence or two`,
      asks: KINDS,
    },
  ],
  screen: {
    document: t`Plan`,
    passed: t`A fresh review passed it, each requirement has a task, and the edits fit the files.`,
    saved: t`Plan document saved`,
    graph: t`Phases`,
  },
  stateFrom: ({ webSearch }) => (webSearch ? { mayBrowse: true } : {}),
  load: async (options) => (await import(".")).docPlaybook(options),
};
