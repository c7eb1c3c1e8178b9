import { readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import * as z from "zod";
import {
  readTeamSettings,
  readUserSettings,
  rememberTracker,
  teamSettingsSchema,
} from "../../src/app/settings";
import { readInputs } from "../../src/cli/jobs/inputs";
import { combineSettings } from "../../src/store/settings";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { reviewing, triaged } from "../support/runs.mjs";

const json = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

it("the shipped JSON schema is the one that the code enforces", async () => {
  const schema = z.toJSONSchema(teamSettingsSchema, { target: "draft-7" });
  const forEditor = { ...schema, allowComments: true, allowTrailingCommas: true };
  await expect(`${JSON.stringify(forEditor, null, 2)}\n`).toMatchFileSnapshot(
    "../../media/plan-ticket.schema.json",
  );
});

it("names the file and the field of a wrong setting", async () => {
  const { root } = plainFolder({ ".plan-ticket.json": '{"tracker": "trello"}' });
  await expect(readTeamSettings(root)).rejects.toThrow(
    /\.plan-ticket\.json has the wrong shape[^]*at tracker/,
  );
});

it("the user's language wins over the team's", () => {
  expect([
    combineSettings({}, { language: "ko" }).language,
    combineSettings({ language: "en" }, { language: "ko" }).language,
  ]).toEqual(["ko", "en"]);
});

it("the editor has the terminal's defaults, and no setting that a workspace could change", () => {
  const { properties } = json("package.json").contributes.configuration;
  const { language, maxModelCalls, maxTokens, todoMarkers } = combineSettings({}, {});
  expect(Object.values(properties).map((setting) => [setting.scope, setting.default])).toEqual(
    ["offline", language, maxModelCalls, maxTokens, "", todoMarkers, false, false, false, ""].map((value) => [
      "application",
      value,
    ]),
  );
});

async function teamSettingsIn(text) {
  const warnings = [];
  const { root } = plainFolder({ ".plan-ticket.json": text });
  return { team: await readTeamSettings(root, (warning) => warnings.push(warning)), warnings };
}

it.for([
  ["comments", '// Ours\n{ /* key */ "team": "a // b" } // end'],
  ["trailing commas", '{ "team": "a // b", }'],
  ["a code fence", '```json\n{ "team": "a // b" }\n```\n'],
  ["a null", '{ "team": "a // b", "language": null }'],
  ["no-break spaces", '{\n\u00a0\u00a0"team":\u00a0"a // b"\n}'],
  [
    "a schema and keys that stand for comments",
    '{ "$schema": "x", "//": "y", "_note": 1, "team": "a // b" }',
  ],
])("reads settings with %s", async ([, text]) =>
  expect(await teamSettingsIn(text)).toEqual({ team: { team: "a // b" }, warnings: [] }),
);

it.for(["", "// Nothing yet\n"])("an empty settings file sets nothing (%#)", async (text) =>
  expect(await teamSettingsIn(text)).toEqual({ team: {}, warnings: [] }),
);

it.for([
  ['{\n"team": "A"\n"language": "ko" }', /comma expected on line 3, at "language"/],
  ["{ “team”: “A” }", /line 1.*straight double quotes/],
  ['{ "team": "A"', /close brace expected at its end/],
])("says where JSON is wrong (%#)", ([text, message]) =>
  expect(teamSettingsIn(text)).rejects.toThrow(message),
);

it.for([
  [{ todoSate: "Ready" }, /"todoSate".*mean `todoState`/],
  [{ context_folders: [] }, /mean `contextFolders`/],
  [{ "planTicket.language": "ko" }, /mean `language`/],
  [{ githubLabels: { urgnet: "P0" } }, /mean `githubLabels.urgent`/],
  [{ templates: { paln: "a.md" } }, /"templates.paln".*mean `plan`/],
  [{ model: "claude-opus-5-5" }, /Each user sets that/],
  [{ colour: "red" }, /"colour".*ignored\.$/],
])("warns of the unknown setting in %j", async ([settings, message]) =>
  expect((await teamSettingsIn(JSON.stringify(settings))).warnings).toEqual([expect.stringMatching(message)]),
);

it.for(['{\n  // Mine\n  "modle": "offline", "todoState": "A",\n}', "// Mine\n"])(
  "remembering a tracker keeps the user's comments (%#)",
  async (text) => {
    const project = plainFolder({ "settings.json": text });
    await rememberTracker(project.root, "/a.b", "jira");
    expect(await readUserSettings(project.root)).toEqual({ repositories: { "/a.b": "jira" } });
    expect(project.read("settings.json")).toContain("// Mine");
  },
);

it("warns of the user's unknown settings", async () => {
  const warnings = [];
  const { root } = plainFolder({ "settings.json": '{ "modle": "offline", "todoState": "A" }' });
  await readUserSettings(root, (warning) => warnings.push(warning));
  expect(warnings).toEqual([
    expect.stringMatching(/mean `model`/),
    expect.stringMatching(/belongs in the repo/),
  ]);
});

it("answers and Orchestra's configuration may have comments too", async () => {
  const { root } = plainFolder({
    "answers.json": '{ "Scope": ["All",], // sure\n}',
    "orchestra-config.json": '{ /* ours */ "issue_tracker": "Linear", }',
  });
  expect((await readInputs({ answers: join(root, "answers.json") })).answers).toEqual({ Scope: ["All"] });
  expect(await readTeamSettings(root)).toEqual({ tracker: "linear", orchestra: true });
});

it("a run warns of a missing context folder and an unknown state, and a batch does so once", async () => {
  const project = sampleProject();
  project.write({ "docs/specs/fees.md": "# Fees\n" });
  const team = { contextFolders: ["./docs/specs/", "docs/spec"], todoState: "Redy" };
  const expected = [
    expect.stringMatching(/docs\/spec, .*mean `docs\/specs`/),
    expect.stringMatching(/"Redy".*`Todo`/),
  ];
  expect((await reviewing(project, { team })).state.warnings).toEqual(expected);
  const batch = await triaged(project, { team, selection: { references: ["SHELF-1", "SHELF-2"] } });
  expect([batch.state.warnings, batch.board.tickets[0].run.state.warnings]).toEqual([expected, []]);
  expect((await reviewing(project, { team: { todoState: "to do" } })).state.warnings).toEqual([]);
});
