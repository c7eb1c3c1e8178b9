import { contextFolderWarnings, todoStateWarnings } from "../../store/unmet-settings";
import type { JobContext } from "../job-context";
import type { RunContext } from "./context";

/** Shows what was odd about the ticket, and the settings that have no effect. */
export function warnOfInputs(run: RunContext, { ticket, repository, team }: JobContext): void {
  const { settings, onSettingsWarnings } = run.options;
  const ofSettings = [
    ...settings.warnings,
    ...contextFolderWarnings(team, repository.files),
    // Only a ticket in the backlog is moved, and Jira offers just the states that are one transition away.
    ...(ticket.state.type === "backlog" ? todoStateWarnings(team, ticket.team.states) : []),
  ];
  onSettingsWarnings?.(ofSettings);
  run.warn(...(ticket.warnings ?? []), ...(onSettingsWarnings ? [] : ofSettings));
}
