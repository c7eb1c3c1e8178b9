import { join } from "node:path";
import { expect, it } from "vitest";
import { cacheFolder } from "../../../src/trackers/linear/cache/location";
import { modelOf } from "../../../src/trackers/linear/cache/models";
import { plainFolder } from "../../support/folders.mjs";

const bot = { name: "Bot", displayName: "bot" };
const issue = { number: 1, title: "", teamId: "", stateId: "" };

it.for([
  ["users who are mostly bots", [bot, bot, bot, { ...bot, email: "" }], "user"],
  ["a triage state", [{ name: "", type: "triage", color: "", teamId: "" }], "state"],
  ["a team whose key has digits", [{ key: "WEB3", name: "" }], "team"],
  [
    "project updates with either kind of body",
    [
      { projectId: "", health: "", body: "" },
      { projectId: "", health: "", bodyData: "" },
    ],
    "projectUpdate",
  ],
  ["issue drafts, which have no number", [{ title: "", teamId: "", stateId: "" }], undefined],
  ["one stray issue among other things", [issue, { url: "" }, { url: "" }, null], undefined],
  ["nothing", [], undefined],
])("a store of %s", ([, sample, model]) => expect(modelOf(sample)).toBe(model));

it("looks in the app's folder on macOS and Windows, and elsewhere only when told", () => {
  const { root } = plainFolder({
    "Library/Application Support/Linear/IndexedDB/a": "",
    "Roaming/Linear/IndexedDB/a": "",
    ".config/chromium/Default/IndexedDB/https_linear.app_0.indexeddb.leveldb/CURRENT": "",
  });
  const environment = { HOME: root, APPDATA: join(root, "Roaming") };
  expect(
    ["darwin", "win32", "linux"].map((platform) => cacheFolder(undefined, platform, environment)),
  ).toEqual([
    join(root, "Library/Application Support/Linear/IndexedDB"),
    join(root, "Roaming/Linear/IndexedDB"),
    undefined,
  ]);
  expect([cacheFolder("/named", "linux", environment), cacheFolder("off", "darwin", environment)]).toEqual([
    "/named",
    undefined,
  ]);
});
