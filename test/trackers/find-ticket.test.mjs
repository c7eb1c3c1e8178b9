import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { branchNameFor, isBranchOf } from "../../src/core/branch";
import { Failure } from "../../src/core/failure";
import { isRequestText } from "../../src/core/request";
import { TicketIndex } from "../../src/core/ticket-index";
import { findTicket, namesOf } from "../../src/trackers/find-ticket";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { plainFolder } from "../support/folders.mjs";
import { call, gitHubWithTicket, jiraWithTicket, linearWithTicket, TITLE } from "../support/services.mjs";

const TITLE_SLUG = "late-fee-keeps-growing-past-the-price-of";

/** Checks what each reference leads to: an identifier, or the message of the failure. */
async function expectToFind(tracker, expected) {
  const found = {};
  for (const reference of Object.keys(expected)) {
    found[reference] = await findTicket(tracker, reference, call).then(
      ({ identifier }) => identifier,
      ({ message }) => message,
    );
  }
  expect(found).toEqual(expected);
}

const missing = (name) => expect.stringMatching(`no (ticket|issue) ${name}`);
const maybeFor = (name) => expect.stringContaining(`may be for ${name}, which is not a ticket here`);
const either = (...names) => expect.stringMatching(`more than one ticket: ${names.join(" \\(.*\\), ")} \\(`);

it("on Jira, a key with an underscore is never taken for its last part", async () => {
  const { site, connect } = await jiraWithTicket();
  site.addProject("OPS_ENG");
  site.addIssue({ project: "OPS_ENG", summary: "Rotate the keys" });
  site.addIssue({ summary: "Renewals" });
  await expectToFind(connect(), {
    "feature/OPS_ENG-1-late-fee": "OPS_ENG-1",
    "OPS_ENG-1-Rotate-the-keys": "OPS_ENG-1",
    "mia/ops_eng-1": "OPS_ENG-1",
    "feature_OPS_ENG-1": "OPS_ENG-1",
    "fix/ops-eng-1-rotate-the-keys": "OPS_ENG-1",
    "fix/ops-eng-1-late-fee": either("OPS_ENG-1", "ENG-1"),
    "feature/OPS_ENG-2-renewals": missing("OPS_ENG-2"),
    "ops_eng-2-renewals": missing("OPS_ENG-2"),
    "feature/SEC_ENG-1-late-fee": expect.stringContaining("SEC_ENG-1"),
    "sec_eng-1": missing("sec_eng-1"),
    "mia_ENG-1-late-fee": "ENG-1",
    "mia_eng-1-late-fee": "ENG-1",
    "bugfix/ENG-1_late_fee": "ENG-1",
    "ENG-1/ENG-2-renewals": either("ENG-1", "ENG-2"),
  });
});

describe("on Linear", () => {
  async function twoTeams() {
    const linear = await linearWithTicket();
    linear.workspace.addIssue({ title: "ENG-1 regression" });
    linear.workspace.addIssue({ title: "UTF-8 support", team: linear.workspace.addTeam("4U") });
    return linear;
  }

  it("each of its branch formats leads to the ticket, and other words do not", async () => {
    await expectToFind((await twoTeams()).connect(), {
      "4u-3": "4U-3",
      "https://linear.app/acme/issue/4U-3/utf-8-support": "4U-3",
      "mia/4u-3-utf-8-support": "4U-3",
      "mia-4u-3-utf-8-support": "4U-3",
      "utf-8-support-4u-3": "4U-3",
      "mia-eng-2-eng-1-regression": "ENG-2",
      "eng-2-eng-1-regression": "ENG-2",
      "eng-1-regression-eng-2": "ENG-2",
      "fix/eng-2-follow-up-to-eng-1": "ENG-2",
      "fix/phase-2-of-eng-1": "ENG-1",
      "release-2/eng-1": "ENG-1",
      "fix/eng-99-follow-up-to-eng-1": missing("ENG-99"),
      "sec-9-follow-up-to-eng-1": maybeFor("SEC-9"),
      "mia-eng-99-follow-up-to-eng-1": maybeFor("ENG-99"),
      [`mia-2-eng-1-${TITLE_SLUG}`]: "ENG-1",
      "SEC-9/follow-up-to-ENG-1": maybeFor("SEC-9"),
      "hotfix-2-eng-1": "ENG-1",
      "revert-12-eng-1-cap": "ENG-1",
      "fix/eng-1-and-4u-3": either("ENG-1", "4U-3"),
      "merge-eng-1-into-eng-2": either("ENG-1", "ENG-2"),
      "chore/utf-8": missing("chore/utf-8"),
    });
  });

  it("a branch that a tool has named takes one request", async () => {
    const { connect, requests } = await twoTeams();
    const branches = ["mia-4u-3-utf-8-support", "fix/eng-2-eng-1-regression", `mia/eng-1-${TITLE_SLUG}`];
    for (const branch of branches) await findTicket(connect(), branch, call);
    expect(requests).toHaveLength(branches.length);
  });
});

it("on GitHub, a number counts with a #, after the word issue, or at the start", async () => {
  const { repository, connect } = await gitHubWithTicket();
  repository.addIssue({ title: "Renewals" });
  const branches = ["feature/#2-cap", "#2_cap", "2-renewals", "fix/cap-#2", "feature/cap#2", "mia/issue#2"];
  await expectToFind(connect(), {
    ...Object.fromEntries([...branches, "mia-issue-2", "fix/2-after-#1"].map((branch) => [branch, "#2"])),
    "fix/#1-#2": either("#1", "#2"),
    "acme/shelf#2": "#2",
    "acme/other#2": expect.stringContaining("another repository"),
    "notes/2026/02/1": missing("notes"),
    "release/2": missing("release"),
    "2-1-stable": missing("2-1-stable"),
  });
});

it("a local ticket may have any name", async () => {
  const titles = {
    "ENG-1": TITLE,
    "sh-1a2b": "Cap",
    "sh-1a2b.1": "Floor",
    login: "Page is blank",
    "login-page": "Crashes",
    main: "Main",
  };
  const { root } = plainFolder(
    Object.fromEntries(Object.entries(titles).map(([id, title]) => [`.tickets/${id}.md`, `# ${title}\n`])),
  );
  await expectToFind(new LocalTracker(root), {
    "fix/sh-1a2b-since-renamed": "sh-1a2b",
    "mia/SH-1A2B": "sh-1a2b",
    "fix/sh-1a2b-follow-up-to-eng-1": "sh-1a2b",
    "fix/sh-1a2b.1-since-renamed": "sh-1a2b.1",
    "fix/sh-1a2b.2-gone": missing("fix/sh-1a2b.2"),
    "fix/login-page-is-blank": "login",
    "fix/login-page-crashes": "login-page",
    "fix/login-page-since-renamed": either("login", "login-page"),
    "origin/main": missing("origin/main"),
  });
});

it("a local ticket answers to the id that its name starts with, unless another does too", async () => {
  const ids = [
    "ENG-5-late-fee",
    "ENG-6 Renewals",
    "ENG-007",
    "0012-cap",
    "ENG-3",
    "ENG-3-notes",
    "utf-8-names",
  ];
  const { root } = plainFolder(
    Object.fromEntries([...ids, "task-3 - A", "task-3 - B"].map((id) => [`.tickets/${id}.md`, "# Title\n"])),
  );
  const tracker = new LocalTracker(root);
  await expectToFind(tracker, {
    "mia/eng-5": "ENG-5-late-fee",
    "ENG-6": "ENG-6 Renewals",
    "fix/eng-7-cap": "ENG-007",
    "#12": "0012-cap",
    "eng-3": "ENG-3",
    "utf-8": missing("utf-8"),
    "fix/task-3-cap": expect.stringContaining("more than one ticket: task-3 - A, task-3 - B"),
    "fix/task-3-b-title": "task-3 - B",
    "fix/sec-9-follow-up-to-eng-3": maybeFor("SEC-9"),
  });
  expect(branchNameFor(await tracker.get("ENG-5"), "bug")).toBe("fix/eng-5-title");
  const isOwn = async (branch, id) =>
    isBranchOf(branch, id, { ...(await tracker.get(id)), trackerNames: await namesOf(tracker, call) });
  expect(await isOwn("mia/eng-5", "ENG-5-late-fee")).toBe(true);
  expect(await isOwn("mia/eng-3", "ENG-3-notes")).toBe(false);
  expect(await isOwn("sec-9-follow-up-to-eng-3", "ENG-3")).toBe(false);
});

it.for([
  [["ENG-1", "ENG-2-late-fee"], "ENG-3"],
  [["ENG-009"], "ENG-010"],
])("the local ticket after %j is %s", async ([ids, next]) => {
  const { root } = plainFolder(Object.fromEntries(ids.map((id) => [`.tickets/${id}.md`, "# Title\n"])));
  expect(await new LocalTracker(root).newTicketId()).toBe(next);
});

describe("the branch that start makes is its ticket's, and no other's", () => {
  const words = fc.constantFrom(
    "eng",
    "ops",
    "4u",
    "1",
    "2",
    "12",
    "2026",
    "issue",
    "#1",
    "and",
    "상한",
    "fix",
    "🔥",
  );
  const joined = (separators, maxLength) =>
    fc
      .array(fc.tuple(words, fc.constantFrom(...separators)), { minLength: 1, maxLength })
      .map((parts) => parts.flat().slice(0, -1).join(""));
  const keyed = (...keys) =>
    fc.tuple(fc.constantFrom(...keys), fc.constantFrom(1, 2, 12)).map((parts) => parts.join("-"));
  const IDENTIFIERS = {
    linear: keyed("ENG", "OPS", "4U", "360", "2026", "UTF", "FIX"),
    jira: keyed("ENG", "OPS", "OPS_ENG", "FIX_ENG", "A_1_ENG", "ENG_", "A_VERY_LONG_KEY2"),
    github: fc.constantFrom("#1", "#2", "#12", "#2026"),
    local: joined("-_. ", 3),
  };

  it.for(Object.keys(IDENTIFIERS))("%s", async (name) => {
    const ticket = fc
      .record({ identifier: IDENTIFIERS[name], title: joined([" ", "-", "/"], 4) })
      .map((fields) => ({ ...fields, id: fields.identifier, url: "" }));
    const tickets = fc.uniqueArray(ticket, { selector: ({ id }) => id, minLength: 1, maxLength: 8 });
    const property = fc.asyncProperty(tickets, async (all) => {
      const tracker = {
        naming: name === "github" ? "number" : "key",
        get: async (wanted) =>
          all.find(({ id }) => id.toUpperCase() === wanted.toUpperCase()) ??
          Promise.reject(new Failure("not-found", wanted)),
        teams: async () => all.map(({ id }) => ({ key: id.split("-")[0] })),
        ...(name === "local" && { identifiers: async () => all.map(({ id }) => id) }),
      };
      const branches = all.map((one) => branchNameFor(one, "bug"));
      fc.pre(new Set(branches.map((branch) => branch.replace(/[-_.]/g, ""))).size === all.length);
      const [branch, trackerNames] = [branches[0], await namesOf(tracker, call)];
      expect(await findTicket(tracker, branch, call)).toBe(all[0]);
      expect(new TicketIndex(all).meantBy(branch, tracker.naming).tickets).toEqual([all[0]]);
      expect(all.filter(({ id, title }) => isBranchOf(branch, id, { title, trackerNames }))).toEqual([
        all[0],
      ]);
    });
    await fc.assert(property, { seed: 20261225, numRuns: 300 });
  });
});

it.for([
  ["feature/OPS_ENG-1-late-fee", "ENG-1", false],
  ["feature/OPS_ENG-1-late-fee", "OPS_ENG-1", true],
  ["mia-eng-1-late-fee", "ENG-1", true],
  ["mia/4u-1", "4U-1", true],
  ["feature/#3-cap", "#3", true],
  ["feature/#31-cap", "#3", false],
  ["fix/task-1.2-cap", "task-1", false],
])("without the tracker's keys, that %s is %s's is %s", ([branch, identifier, isOwn]) => {
  expect(isBranchOf(branch, identifier)).toBe(isOwn);
});

it.for([
  ["utf-8", undefined, [], []],
  ["ops-7", undefined, [], ["OPS-7"]],
  ["ops-7", ["ENG"], [], []],
  ["es-7", ["ENG", "ES"], [], ["ES-7"]],
  ["eng-7", ["ENG"], [], ["ENG-7"]],
  ["fix/utf-8-in-eng-1", ["ENG"], ["ENG-1"], []],
  ["fix/ops-7-follow-up-to-eng-1", ["ENG", "OPS"], [], ["OPS-7"]],
  ["https://linear.app/other/issue/ENG-1", ["ENG"], [], ["ENG-1"]],
])("in a list, %s with the keys %j means %j, and leaves %j to ask for", ([text, keys, listed, unlisted]) => {
  const ticket = { id: "a", identifier: "ENG-1", title: TITLE, url: "https://linear.app/acme/issue/ENG-1" };
  expect(new TicketIndex([ticket], keys).meantBy(text, "key")).toEqual({
    tickets: listed.map(() => ticket),
    unlisted,
  });
});

it("a branch with a Korean title is not a request for a new ticket", () => {
  expect(["fix/eng-1-연체료-상한", "utf-8지원"].map(isRequestText)).toEqual([false, true]);
});
