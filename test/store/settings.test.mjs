import { readFileSync } from "node:fs";
import { expect, it } from "vitest";
import * as z from "zod";
import { readTeamSettings, teamSettingsSchema } from "../../src/app/settings";
import { combineSettings } from "../../src/store/settings";
import { plainFolder } from "../support/folders.mjs";

const json = (path) => JSON.parse(readFileSync(new URL(`../../${path}`, import.meta.url), "utf8"));

it("the shipped JSON schema is the one that the code enforces", async () => {
  const schema = z.toJSONSchema(teamSettingsSchema, { target: "draft-7" });
  await expect(`${JSON.stringify(schema, null, 2)}\n`).toMatchFileSnapshot(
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
