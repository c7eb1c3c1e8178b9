// Team settings that name something which is not there. Each would otherwise have no effect, and say nothing.

import { t } from "@vscode/l10n";
import { didYouMean, quoted } from "../core/checks/finding";
import { unique } from "../core/collections";
import { isProse } from "../core/file-roles";
import { stateCalled } from "../core/metadata/fields";
import { meantBy } from "../core/spelling";
import { folderOf, isUnder, joinPaths, TEAM_SETTINGS_FILE } from "../core/paths";
import type { State } from "../core/ticket";
import type { TeamSettings } from "./settings";

export function contextFolderWarnings(
  { contextFolders = [] }: TeamSettings,
  files: readonly string[],
): string[] {
  const pages = contextFolders.length > 0 ? files.filter(isProse) : [];
  return contextFolders
    .filter((folder) => !pages.some((page) => isUnder(joinPaths(folder), page)))
    .map((folder) => {
      const hint = didYouMean(meantBy(folder, unique(pages.map(folderOf))));
      return t`${TEAM_SETTINGS_FILE} names the context folder ${folder}, which is missing, is ignored or has no pages.${hint}`;
    });
}

export function todoStateWarnings({ todoState }: TeamSettings, states: State[]): string[] {
  if (todoState === undefined || stateCalled(todoState, states)) return [];
  const names = unique(states.map(({ name }) => name));
  const hint = didYouMean(meantBy(todoState, names));
  return [
    t`${TEAM_SETTINGS_FILE} has the todoState "${todoState}", which is not one of ${quoted(names)}, so it is not used.${hint}`,
  ];
}

/** A job that needs one of these files refuses to run, so only `doctor` has to look for them. */
export function teamFileWarnings(team: TeamSettings, files: readonly string[]): string[] {
  return (["prompts", "templates"] as const).flatMap((setting) =>
    Object.values(team[setting] ?? {})
      .filter((path) => !files.includes(joinPaths(path)))
      .map(
        (path) =>
          t`${TEAM_SETTINGS_FILE} names ${path} under "${setting}", but that is not a readable file of the repository.`,
      ),
  );
}
