// Reads the settings files, which may name only the trackers that are registered.

import { join } from "node:path";
import * as z from "zod";
import { TEAM_SETTINGS_FILE } from "../core/paths";
import { readJson, writeJson } from "../store/files";
import { languageSchema, markersSchema, teamFieldsSchema, type TeamSettings } from "../store/settings";
import { TRACKER_NAMES } from "./trackers";

export { combineSettings } from "../store/settings";

const ORCHESTRA_FILE = "orchestra-config.json";

const orchestraSchema = z.object({ issue_tracker: z.string().optional() });
const trackerSchema = z.enum(TRACKER_NAMES);

export const teamSettingsSchema = teamFieldsSchema.extend({
  tracker: trackerSchema.optional().describe("The tracker to suggest. Each user confirms it once."),
});

const userSettingsSchema = z.looseObject({
  tracker: trackerSchema.optional(),
  model: z.string().min(1).optional(),
  language: languageSchema.optional(),
  maxModelCalls: z.int().positive().optional(),
  maxTokens: z.int().positive().optional(),
  todoMarkers: markersSchema.optional(),
  linearWorkspace: z.string().optional(),
  linearBridge: z.boolean().optional(),
  handOffCommand: z.union([z.string(), z.array(z.string())]).optional(),
  /** From a repository's root to the tracker that the user confirmed for it. */
  repositories: z.record(z.string(), trackerSchema).optional(),
});

export type UserSettings = z.infer<typeof userSettingsSchema>;

export async function readTeamSettings(root: string): Promise<TeamSettings> {
  const team =
    (await readJson(join(root, TEAM_SETTINGS_FILE), caseInsensitive(teamSettingsSchema), "setup")) ?? {};
  const config =
    team.orchestra === false
      ? undefined
      : await readJson(join(root, ORCHESTRA_FILE), orchestraSchema, "setup");
  if (!config) return team;
  const tracker = TRACKER_NAMES.find((name) => config.issue_tracker?.trim().toLowerCase().startsWith(name));
  return { ...team, tracker: team.tracker ?? tracker, orchestra: true };
}

export async function readUserSettings(home: string): Promise<UserSettings> {
  return (await readJson(join(home, "settings.json"), caseInsensitive(userSettingsSchema), "setup")) ?? {};
}

export async function rememberTracker(home: string, root: string, tracker: string): Promise<void> {
  const settings = await readUserSettings(home);
  await writeJson(join(home, "settings.json"), {
    ...settings,
    repositories: { ...settings.repositories, [root]: tracker },
  });
}

/** Makes top-level keys and the tracker's name case-insensitive, so that `"Tracker": "Linear"` works. */
function caseInsensitive<Schema extends z.ZodObject>(schema: Schema) {
  const keyFor = (given: string) =>
    Object.keys(schema.shape).find((key) => key.toLowerCase() === given.toLowerCase()) ?? given;
  const normalizeEntry = ([given, value]: [string, unknown]) => [
    keyFor(given),
    keyFor(given) === "tracker" && typeof value === "string" ? value.toLowerCase() : value,
  ];
  return z.preprocess(
    (json): unknown =>
      typeof json === "object" && json && !Array.isArray(json)
        ? Object.fromEntries(Object.entries(json).map(normalizeEntry))
        : json,
    schema,
  );
}
