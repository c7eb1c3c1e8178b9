// Reads the settings files, which may name only the trackers that are registered.

import { t } from "@vscode/l10n";
import { applyEdits, modify } from "jsonc-parser";
import { join } from "node:path";
import * as z from "zod";
import { didYouMean } from "../core/checks/finding";
import { droppedKeys, parseJsonc, validated, withPlainSpaces } from "../core/json";
import { meantBy } from "../core/spelling";
import { TEAM_SETTINGS_FILE } from "../core/paths";
import { readJson, readText, writeText } from "../store/files";
import { languageSchema, markersSchema, teamFieldsSchema, type TeamSettings } from "../store/settings";
import { JOBS } from "./jobs";
import { TRACKER_NAMES } from "./trackers";

export { combineSettings } from "../store/settings";

const ORCHESTRA_FILE = "orchestra-config.json";
const USER_SETTINGS_FILE = "settings.json";
/** `$schema`, and the keys that people use for comments where JSON has none. */
const ASIDE = /(?:^|\.)(?:\$|_|\/\/|#|comments?$)/i;

const orchestraSchema = z.object({ issue_tracker: z.string().optional() });
const LABEL_SETTINGS = Object.keys(teamFieldsSchema.shape.githubLabels.unwrap().shape).map(
  (key) => `githubLabels.${key}`,
);
const trackerSchema = z.enum(TRACKER_NAMES);

export const teamSettingsSchema = teamFieldsSchema.extend({
  tracker: trackerSchema.optional().describe("The tracker to suggest. Each user confirms it once."),
});

const userSettingsSchema = z.object({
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

/** Told of each key that is not a setting. That is no error, since a later release may add settings. */
type Warn = (message: string) => void;

export async function readTeamSettings(root: string, warn: Warn = () => {}): Promise<TeamSettings> {
  const { settings: team, unknown } = await readSettings(join(root, TEAM_SETTINGS_FILE), teamSettingsSchema);
  const jobs = JOBS.map(({ name }) => name);
  for (const key of unknown) {
    const hint = Object.hasOwn(userSettingsSchema.shape, key)
      ? t` Each user sets that for themselves.`
      : hintFor(key, [...Object.keys(teamSettingsSchema.shape), ...LABEL_SETTINGS]);
    warn(unknownSetting(TEAM_SETTINGS_FILE, key, hint));
  }
  for (const setting of ["prompts", "templates"] as const) {
    for (const job of Object.keys(team[setting] ?? {}).filter(
      (name) => !jobs.includes(name) && !ASIDE.test(name),
    )) {
      warn(unknownSetting(TEAM_SETTINGS_FILE, `${setting}.${job}`, hintFor(job, jobs)));
    }
  }
  const config =
    team.orchestra === false
      ? undefined
      : await readJson(join(root, ORCHESTRA_FILE), orchestraSchema, "setup");
  if (!config) return team;
  const tracker = TRACKER_NAMES.find((name) => config.issue_tracker?.trim().toLowerCase().startsWith(name));
  return { ...team, tracker: team.tracker ?? tracker, orchestra: true };
}

export async function readUserSettings(home: string, warn: Warn = () => {}): Promise<UserSettings> {
  const path = join(home, USER_SETTINGS_FILE);
  const { settings, unknown } = await readSettings(path, userSettingsSchema);
  for (const key of unknown) {
    const hint = Object.hasOwn(teamSettingsSchema.shape, key)
      ? t` It belongs in the repository's ${TEAM_SETTINGS_FILE}.`
      : hintFor(key, Object.keys(userSettingsSchema.shape));
    warn(unknownSetting(path, key, hint));
  }
  return settings;
}

/** Edits the file's text, so that the user's comments stay. */
export async function rememberTracker(home: string, root: string, tracker: string): Promise<void> {
  const path = join(home, USER_SETTINGS_FILE);
  const text = withPlainSpaces((await readText(path, "setup")) ?? "");
  const formattingOptions = { insertSpaces: true, tabSize: 2, insertFinalNewline: true };
  const edits = modify(text, ["repositories", root], tracker, { formattingOptions });
  await writeText(path, applyEdits(text, edits));
}

/** A file that is missing or empty sets nothing. */
async function readSettings<Shape extends z.ZodRawShape>(path: string, schema: z.ZodObject<Shape>) {
  const json = parseJsonc((await readText(path, "setup")) ?? "", path, "setup");
  const given = json === undefined ? {} : inOurCase(json, Object.keys(schema.shape));
  const settings = validated(given, schema, path, "setup");
  return { settings, unknown: droppedKeys(given, settings).filter((key) => !ASIDE.test(key)) };
}

/** Makes top-level keys and the tracker's name case-insensitive, as in `"Tracker": "Linear"`. Null sets nothing. */
function inOurCase(json: unknown, keys: string[]): unknown {
  if (typeof json !== "object" || !json || Array.isArray(json)) return json;
  const entries = Object.entries(json).map(([given, value]: [string, unknown]) => {
    const key = keys.find((known) => known.toLowerCase() === given.toLowerCase()) ?? given;
    return [
      key,
      key === "tracker" && typeof value === "string" ? value.trim().toLowerCase() : (value ?? undefined),
    ];
  });
  return Object.fromEntries(entries);
}

function unknownSetting(file: string, key: string, hint: string): string {
  return t`${file} has "${key}", which is not a setting there, so it is ignored.${hint}`;
}

/** The editor's settings have a prefix, which people copy along with them. */
function hintFor(key: string, known: string[]): string {
  return didYouMean(meantBy(key.replace(/^planTicket\./i, ""), known));
}
