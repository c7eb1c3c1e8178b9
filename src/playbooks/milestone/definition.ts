import { t } from "@vscode/l10n";
import type { Change } from "../../core/changes";
import { Failure } from "../../core/failure";
import type { Edit } from "../../pipeline/action";
import type { JobDefinition } from "../definition";
import { QUESTION_OPTIONS, COMMIT, TEAM } from "../shared/options";

export const milestoneJob: JobDefinition = {
  name: "milestone",
  title: t`Milestone`,
  summary: "write a brief and its task files, and file the milestone with its tickets",
  input: "text",
  options: {
    ...QUESTION_OPTIONS,
    team: TEAM,
    project: {
      flag: "--project <name>",
      description: "the Linear project that holds it (default: the best match, or a new one)",
      adjust: chooseProject,
    },
    commit: COMMIT,
  },
  commands: [
    { id: "milestone", prompt: t`New milestone`, placeholder: t`What should be true once it is done` },
  ],
  screen: {
    document: t`Brief`,
    passed: t`Each section of the brief has a task, and the order holds.`,
    saved: t`Milestone saved`,
    graph: t`Tickets`,
  },
  load: async () => (await import(".")).milestonePlaybook,
};

function chooseProject(change: Change, project: string): Edit | undefined {
  if (change.kind !== "milestone") return undefined;
  const chosen = change.choices.find(({ label }) => label.toLowerCase() === project.toLowerCase());
  if (chosen) return { type: "setField", id: change.id, value: chosen.value };
  // The last choice is a new project.
  const names = change.choices.slice(0, -1).map(({ label }) => label);
  throw new Failure(
    "usage",
    `There is no project "${project}" to hold the milestone. The projects are: ${names.join(", ") || "none"}.`,
  );
}
