import { t } from "@vscode/l10n";
import * as z from "zod";
import { isSameLabel, STAGE_LABELS } from "../core/labels";
import { LANGUAGE_PATTERN } from "../core/language";

const FOLDERS = {
  spec: "docs/specs",
  plan: "docs/plans",
  milestone: "plan",
  qa: "docs/qa",
  architecture: "architecture",
};

export const languageSchema = z
  .string()
  .regex(LANGUAGE_PATTERN, t`Must be "auto" or a language code such as "ko".`);
export const markersSchema = z.array(z.string().trim().min(1));
const folderSchema = (what: string, usual: string) =>
  z.string().min(1).optional().describe(`Where ${what} are written. The default is ${usual}.`);
const pathsByJob = z.record(z.string(), z.string());
const labelSchema = z
  .string()
  .trim()
  .min(1)
  .max(50)
  .refine(
    (name) => !isSameLabel(name, STAGE_LABELS.agentReady),
    t`Only a person may add ${STAGE_LABELS.agentReady}, so it cannot stand for a field.`,
  );
const fieldLabelsSchema = z
  .object({
    urgent: labelSchema,
    high: labelSchema,
    medium: labelSchema,
    low: labelSchema,
    todo: labelSchema,
    inProgress: labelSchema,
    estimates: z
      .record(z.string().regex(/^\d+$/), labelSchema)
      .describe("From a number of points to its label."),
  })
  .partial();

/** What a repository may say. It has no field for a URL, a key or a model, and unknown fields are dropped. */
export const teamFieldsSchema = z.object({
  tracker: z.string().optional(),
  team: z
    .string()
    .optional()
    .describe("The key of the Linear team or Jira project whose tickets are listed."),
  language: languageSchema.optional().describe("The language of plans, unless the user has chosen one."),
  todoState: z.string().optional().describe("The state that a planned ticket moves to from the backlog."),
  githubLabels: fieldLabelsSchema
    .optional()
    .describe("The labels that stand for priority, estimate and state on GitHub."),
  todoMarkers: markersSchema
    .optional()
    .describe("The words that mark a TODO comment, unless the user has set their own."),
  contextFolders: z
    .array(z.string())
    .optional()
    .describe("Folders of specs, brainstorms and learnings for the model to read."),
  specFolder: folderSchema("specifications", FOLDERS.spec),
  planFolder: folderSchema("plan documents", FOLDERS.plan),
  milestoneFolder: folderSchema("milestones", FOLDERS.milestone),
  qaFolder: folderSchema("manual test suites", FOLDERS.qa),
  architectureFolder: folderSchema("architecture pages", FOLDERS.architecture),
  hoursPerPoint: z
    .number()
    .positive()
    .optional()
    .describe("The hours of work that one point of an estimate stands for. The default is 4."),
  orchestra: z
    .boolean()
    .optional()
    .describe(
      "Whether to follow Open Orchestra's protocol. By default it is on if orchestra-config.json exists.",
    ),
  prompts: pathsByJob.optional().describe("For each job, a Markdown file that is added to its prompt."),
  templates: pathsByJob
    .optional()
    .describe("For each job, a Markdown file whose headings add and reorder sections."),
});

export type TeamSettings = z.infer<typeof teamFieldsSchema>;

export interface Settings {
  language: string;
  maxModelCalls: number;
  maxTokens: number;
  todoMarkers: string[];
  team: TeamSettings;
  /** What the settings files hold that is not a setting. */
  warnings: string[];
}

/** The configured or default folder. It is not validated here: callers check that it may be written to. */
export function folderFor(kind: keyof typeof FOLDERS, team: TeamSettings): string {
  return (team[`${kind}Folder`] ?? FOLDERS[kind]).replaceAll("\\", "/").replace(/^\.\/|(?<=.)\/+$/g, "");
}

export function guideFolders(team: TeamSettings): string[] {
  return [folderFor("architecture", team), ...(team.contextFolders ?? [])];
}

export function combineSettings(
  user: Partial<Omit<Settings, "team" | "warnings">>,
  team: TeamSettings,
  warnings: string[] = [],
): Settings {
  return {
    language: user.language ?? team.language ?? "auto",
    maxModelCalls: user.maxModelCalls ?? 12,
    maxTokens: user.maxTokens ?? 500_000,
    todoMarkers: user.todoMarkers ?? team.todoMarkers ?? ["TODO", "FIXME", "HACK", "XXX"],
    team,
    warnings,
  };
}
