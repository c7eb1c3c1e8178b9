import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { stringify } from "yaml";
import { jsonOfBatch } from "../../src/pipeline/batch/json";
import { findingsOf } from "../../src/pipeline/review/json";
import { todoStateWarnings } from "../../src/store/unmet-settings";
import { parseTicketFile } from "../../src/trackers/local/ticket-file";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { plainFolder, sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { saved, triaged } from "../support/runs.mjs";
import { call } from "../support/services.mjs";

const PATH = ".tickets/U-1.md";
const withFields = (fields) => `---\n${fields}\n---\n# Cap it\n\nIt grows.\n`;

const tk = (status, priority = 0) =>
  withFields(`id: U-1\nstatus: ${status}\ndeps: []\nlinks: []\ntype: bug\npriority: ${priority}`);
const backlogMd = (status) =>
  withFields(
    `id: task-1\nstatus: ${status}\nassignee:\n  - '@mia'\ncreated_date: '2026-02-04 02:57'\nlabels: []`,
  );
const beans = (status) =>
  withFields(
    `# app-x5ez\nstatus: ${status}\ntype: bug\ncreated_at: 2026-07-08T15:48:22Z\nupdated_at: 2026-07-08T15:48:22Z`,
  );

function trackerWith(files, settings) {
  const project = plainFolder(
    Object.fromEntries(Object.entries(files).map(([name, text]) => [`.tickets/${name}`, text])),
  );
  return { project, tracker: new LocalTracker(project.root, settings) };
}

const FORMS = {
  "dots to close it": "---\ntitle: Cap it\nstatus: done\ntags: [a]\n...\nIt grows.\n",
  TOML: '+++\ntitle = "Cap it" # ours\nstatus = "done"\ntags = [\n  "a",\n]\n\n[menu]\ntitle = "Other"\n+++\nIt grows.\n',
  "TOML's tables":
    "+++\ntitle = 'Cap it'\n[extra]\nstatus = 'done'\n[taxonomies]\ntags = ['a']\n+++\nIt grows.\n",
  JSON: '{\n  "title": "Cap it",\n  "status": "done",\n  "tags": ["a"]\n}\n\nIt grows.\n',
  "a comment above it":
    "<!-- lint-disable -->\n\n---\ntitle: Cap it\nstatus: done\ntags: a\n---\nIt grows.\n",
  "a comment above the title":
    "---\nstatus: done\ntags: a\n---\n<!-- Fill\nthis in -->\n# Cap it\n\nIt grows.\n",
  "a comment around it": "<!--\nstatus: done\ntags: a\n-->\n# Cap it\n\nIt grows.\n",
  "a code block around it": "```yaml\nstatus: done\ntags: a\n```\n# Cap it\n\nIt grows.\n",
  "no opening fence": "status: done\ntags: a\n---\n# Cap it\n\nIt grows.\n",
  "stray line ends": "---\ntitle: Cap it\rstatus: done\rtags: a\n---\nIt grows.\n",
  "no fences": "Title: Cap it\nStatus: done\nTags: a\n\nIt grows.\n",
  "no-break spaces":
    "---\u00a0\ntitle:\u00a0Cap\u00a0it\nstatus:\u00a0done\u00a0\ntags:\n\u00a0\u00a0-\u00a0a\n---\nIt grows.\n",
  "no spaces": "---\ntitle:Cap it\nstatus:done\ntags:[a]\n---\nIt grows.\n",
  indentation:
    "---\r\n  title: >-\r\n    Cap\r\n    it\r\n  status: done\r\n  tags: [a]\r\n---\r\nIt grows.\r\n",
  "a field indented by mistake": "---\ntitle: Cap it\n\tstatus: done\ntags: a\n---\nIt grows.\n",
  "a spaced key after a blank line":
    "---\ntitle: Cap it\n\nstatus: done\ntags: a\ndate created: today\n---\nIt grows.\n",
  "Hugo's params": "---\ntitle: Cap it\nparams:\n  status: done\ntags: [a]\n---\nIt grows.\n",
  "Obsidian's lists": "---\ntitle: Cap it\nstatus:\n  - done\ntags:\n  - a\n---\nIt grows.\n",
  "odd fields":
    "---\ntitle: Cap it\nassignee: @mia\nnote: a: b\nx: [\nstatus: done\ntags: [a]\n---\nIt grows.\n",
  "no closing fence": "---\nstatus: done\ntags: [a]\n# Cap it\n\nIt grows.\n",
};

describe.for(Object.entries(FORMS))("front matter with %s", ([name, text]) => {
  const meant = { title: "Cap it", description: "It grows.", state: { name: "Done" }, labels: ["a"] };

  it("is read as meant", () => {
    const warnings = name === "no closing fence" ? [expect.stringContaining("not closed")] : [];
    expect(parseTicketFile(text)).toMatchObject({ ...meant, warnings });
  });

  it("is saved in its own form, and undone to the byte", async () => {
    const { project, tracker } = trackerWith({ "U-1.md": text });
    const fields = {
      description: "New: text",
      state: "Todo",
      priority: 2,
      estimate: 3,
      project: "Fees: 2027",
    };
    expect(await tracker.update(await tracker.get("U-1"), fields, call)).toEqual(fields);
    const ticket = await tracker.get("U-1");
    expect([ticket.title, ticket.labels, ticket.warnings]).toEqual(["Cap it", ["a"], []]);
    expect(ticket.snapshot).not.toMatch(/state|done/);
    const earlier = { description: "It grows.", state: "Done", priority: 0, estimate: null, project: null };
    await tracker.update(ticket, earlier, call, text);
    expect(project.read(PATH)).toBe(text);
  });
});

describe("reading", () => {
  it("a rule in the description does not close front matter, or open it", () => {
    expect(parseTicketFile("---\ntitle: A\nstatus: done\n\nOne\n\n---\n\nTwo\n")).toMatchObject({
      state: { name: "Done" },
      description: "One\n\n---\n\nTwo",
    });
    for (const text of ["One\n\nNote: two", "## Steps\n\n- One"]) {
      expect(parseTicketFile(`---\ntitle: A\n\n${text}\n\n---\n`).description).toBe(`${text}\n\n---`);
    }
    expect(parseTicketFile("---\n# A\n\nOne\n")).toMatchObject({
      title: "A",
      description: "One",
      warnings: [],
    });
    expect(parseTicketFile("Project: move it\nNote: soon\n\nOne").title).toBe("Project: move it");
  });

  it.for([
    ["status: closed", "Done", "completed"],
    ["Status: ✅ Done", "Done", "completed"],
    ["status: scrapped", "Canceled", "canceled"],
    ["status: Won't Fix", "Won't Fix", "canceled"],
    ["status: in_progress", "In Progress", "started"],
    ["state: In Review", "In Review", "started"],
    ["status: blocked", "blocked", "unstarted"],
    ["status: open", "Backlog", "backlog"],
    ["상태: 완료", "Done", "completed"],
    ["status: ｄｏｎｅ", "Done", "completed"],
    ["stauts: done", "Done", "completed"],
    ["completed: true", "Done", "completed"],
    ["closed_at: 2026-02-04", "Done", "completed"],
    ["archived: true", "Done", "completed"],
    ["completed: false", "Backlog", "backlog"],
  ])("%s is %s", ([fields, name, type]) =>
    expect(parseTicketFile(withFields(fields))).toMatchObject({ state: { name, type }, warnings: [] }),
  );

  it.for([
    ["# A\n\n**Owner:** Mia\n**Status:** Done\n\nText", "Done"],
    ["# A\n\n## Goals\n\n- One\n\n## Background\n\nStatus: in progress\n", "In Progress"],
    ["# A\n\nExpected:\nstatus: done\n", "Backlog"],
    ["# A\n\n**Status:** Done (in 2.1)\n", "Done"],
    ["# A\n\n| Owner | Mia |\n|---|---|\n| **Status** | Closed |\n\nText", "Done"],
    ["# A\n\nText\n\n## Status\n\nDone\n", "Done"],
    ["# A\n\n## Status\n\nDone is shown twice.\n", "Backlog"],
    ["# A\n\n| Status | Open | Closed |\n|---|---|---|\n", "Backlog"],
    ["# A\n\nStatus: 500\n", "Backlog"],
    ["# A\n\nThe socket logs this.\nStatus: closed\n", "Backlog"],
  ])("takes a state from the labelled lines under the title (%#)", ([text, name]) =>
    expect(parseTicketFile(text).state.name).toBe(name),
  );

  it.for([
    [withFields("priority: P1"), { priority: 2 }],
    [withFields("priority: critical"), { priority: 1 }],
    [withFields("priority: 1"), { priority: 1 }],
    [tk("open", 0), { priority: 1 }],
    [tk("open", 2), { priority: 3 }],
    [withFields("story_points: 3 pts"), { estimate: 3 }],
    [withFields("tags: #bug, #ui"), { labels: ["#bug", "#ui"] }],
    [withFields("parent_task_id: task-7"), { parent: "task-7" }],
    [withFields("blockedBy:\n  - uid: '[[U-2]]'\n    reltype: FINISHTOSTART"), { blockedBy: ["[[U-2]]"] }],
  ])("understands other tools' fields (%#)", ([text, fields]) =>
    expect(parseTicketFile(text)).toMatchObject({ ...fields, warnings: [] }),
  );

  it("reads whatever the YAML library writes", () => {
    const word = fc
      .string({ unit: fc.constantFrom(..."ab1 :#,'\"[]{}-@\\연"), minLength: 1 })
      .filter((text) => text === text.trim());
    const style = fc.record({
      collectionStyle: fc.constantFrom("block", "flow"),
      defaultStringType: fc.constantFrom("PLAIN", "QUOTE_SINGLE", "QUOTE_DOUBLE"),
    });
    fc.assert(
      fc.property(word, fc.array(word), style, (title, labels, options) => {
        const list = stringify(labels, options).trimEnd().replace(/^/gm, "  ");
        const value = list.startsWith("  [") ? list.slice(1) : `\n${list}`;
        const text = withFields(`title: ${stringify(title, options)}labels:${value}`);
        expect(parseTicketFile(text)).toMatchObject({ title, labels, warnings: [] });
      }),
    );
  });

  it("finds relations under any key, by the names that other tools use", async () => {
    const { tracker } = trackerWith({
      "task-1 - Cap-it.md": "---\nid: TASK-1\n---\nOne",
      "U-1.MD": withFields("blocked_by: [task-1]"),
      "app-x5ez--cap.markdown": withFields("deps: [task-1]\nparent: '[[u-1]]'"),
      "U-3.md": withFields("Depends on: app-x5ez"),
      "readme.md": "Not a ticket",
      "_template.md": "Not a ticket",
      "AGENTS.md": "Not a ticket",
    });
    const idsOf = (tickets) => tickets.map(({ id }) => id);
    expect(idsOf((await tracker.get("task-1")).blocks)).toEqual(["app-x5ez--cap", "U-1"]);
    expect(idsOf((await tracker.get("U-3")).blockedBy)).toEqual(["app-x5ez--cap"]);
    expect(idsOf(await tracker.find({ parentId: "U-1" }))).toEqual(["app-x5ez--cap"]);
    expect((await tracker.readAll()).tickets).toHaveLength(4);
    expect(await tracker.identifiers()).toContain("app-x5ez");
  });

  it.for([
    ["blocked_by: U-9", 'its blocker "U-9"'],
    ["description: It grows.", "description is in the front matter"],
    ["<<<<<<< HEAD\nowner: mia\n=======\nowner: bo\n>>>>>>> theirs", "merge conflict"],
  ])("names the cause of what it cannot use in %j", async ([fields, cause]) => {
    const { tracker } = trackerWith({ "U-1.md": `---\n${fields}\n---\n# Cap it\n` });
    expect((await tracker.get("U-1")).warnings).toEqual([expect.stringContaining(cause)]);
  });

  it("gives a warning once for all the files that earn it, and notices a subfolder", async () => {
    const files = Object.fromEntries(
      [1, 2, 3, 4, 5, 6, 7].map((n) => [`U-${n}.md`, withFields("estimate: 2d")]),
    );
    expect((await trackerWith({ ...files, "done/U-8.md": "Eight" }).tracker.check()).warnings).toEqual([
      expect.stringMatching(/U-1.md, .*U-5.md and 2 more: its estimate "2d"/),
      expect.stringContaining(".tickets/done are not read"),
    ]);
  });

  it("in a large folder, sees a ticket's own edits and a new ticket at once", async () => {
    const files = Object.fromEntries(
      Array.from({ length: 300 }, (_, n) => [`U-${n}.md`, withFields("blocks: U-1")]),
    );
    const { project, tracker } = trackerWith(files);
    await tracker.readAll();
    project.write({ ".tickets/U-1.md": withFields("state: Done"), ".tickets/V-1.md": "New" });
    expect((await tracker.get("U-2")).blocks[0].state.name).toBe("Done");
    expect([(await tracker.get("U-1")).state.name, (await tracker.get("V-1")).title]).toEqual([
      "Done",
      "New",
    ]);
  });
});

it.for(
  [
    ["state: Parked", "Parked"],
    ["status: [open, done]", "open, done"],
    ["status = done\nowner: mia", "status = done"],
    ["priority: soon", "soon"],
    ["priority: -1", "-1"],
    ["priority: 1\npriority: 3", "1 / 3"],
    ["status: doing\npriority: 0", "priority: 0"],
    ["estimate: 2d", "2d"],
    ["estimate: { days: 2 }", "days: 2"],
  ].map(([fields, named]) => [`owner: me\n${fields}`, named]),
)("what is not understood in %j is named and kept", async ([fields, named]) => {
  const { project, tracker } = trackerWith({ "U-1.md": withFields(fields) });
  const ticket = await tracker.get("U-1");
  expect(ticket.warnings.join()).toContain(named);
  expect(ticket.state.type === "backlog").toBe(!/stat/.test(fields));
  const wanted = { state: "Todo", priority: 2, estimate: 3 };
  const lacking = Object.entries(wanted).filter(([field]) => ticket.team.lacks[field]);
  expect(lacking).toHaveLength(1);
  await tracker.update(ticket, Object.fromEntries(lacking), call);
  expect(project.read(PATH)).toBe(withFields(fields));
});

it("of two states, the later counts", () =>
  expect(parseTicketFile(withFields("state: Todo\nstatus: closed"))).toMatchObject({
    state: { name: "Done" },
    warnings: [expect.stringContaining("Todo, closed")],
  }));

describe("saving", () => {
  it.for([
    [tk("open", 2), { state: "In Progress", priority: 1 }, tk("in_progress", 0)],
    [backlogMd("Doing"), { state: "Todo" }, backlogMd("Doing")],
    [tk("open", "low"), { priority: 2 }, tk("open", "high")],
    [tk("open"), { state: "Todo", estimate: 3 }, tk("open")],
    [
      backlogMd("Done"),
      { state: "Todo", priority: 3 },
      backlogMd("To Do").replace("[]", "[]\npriority: medium"),
    ],
    [
      beans("draft"),
      { state: "Canceled", priority: 3 },
      beans("scrapped").replace("Z\n---", "Z\npriority: normal\n---"),
    ],
    [
      withFields("status: BACKLOG\npriority: P3"),
      { state: "Todo", priority: 1 },
      withFields("status: TODO\npriority: P0"),
    ],
    [
      withFields("status: open\npriority: 3"),
      { state: "Todo", priority: 1 },
      withFields("status: open\npriority: 3"),
    ],
    [
      withFields("points: 2\npriority: Low"),
      { estimate: 3, priority: 1 },
      withFields("points: 3\npriority: Urgent"),
    ],
  ])("uses the file's own keys and words, or leaves the field (%#)", async ([before, fields, after]) => {
    const { project, tracker } = trackerWith({ "U-1.md": before });
    await tracker.update(await tracker.get("U-1"), fields, call);
    expect(project.read(PATH)).toBe(after);
  });

  it("takes the words that a file lacks from the others, and adds no points among days", async () => {
    const { project, tracker } = trackerWith({
      "U-1.MD": withFields("status: new"),
      "U-2.md": withFields("status: doing\npriority: Normal\nestimate: 2d"),
    });
    await tracker.update(await tracker.get("U-1"), { state: "In Progress", priority: 3, estimate: 3 }, call);
    expect(project.read(".tickets/U-1.MD")).toBe(withFields("status: doing\npriority: Normal"));
  });

  it.for(["Ready", "planned", "pending"])(
    "knows the todoState %s from the folder's own words",
    async (word) => {
      const statuses = ["open", "todo", "todo", word];
      const { project, tracker } = trackerWith(
        Object.fromEntries(statuses.map((status, n) => [`U-${n + 1}.md`, withFields(`status: ${status}`)])),
        { todoState: word },
      );
      const ticket = await tracker.get("U-1");
      for (const { states } of [ticket.team, await tracker.team()]) {
        expect(todoStateWarnings({ todoState: word }, states)).toEqual([]);
      }
      await tracker.update(ticket, { state: "Todo" }, call);
      expect(project.read(PATH)).toBe(withFields(`status: ${word}`));
    },
  );

  it("undo restores the very words, though the file has been edited since", async () => {
    const before = tk("'open'", 4);
    const { project, tracker } = trackerWith({ "U-1.md": before });
    await tracker.update(await tracker.get("U-1"), { state: "Done", priority: 1 }, call);
    project.write({ [PATH]: project.read(PATH).replace("bug", "task") });
    await tracker.update(await tracker.get("U-1"), { state: "Backlog", priority: 4 }, call, before);
    expect(project.read(PATH)).toBe(before.replace("bug", "task"));
  });
});

describe("jobs", () => {
  const SHELF = ".tickets/SHELF-1.md";
  const sampleWith = (files) => {
    const project = sampleProject();
    project.write(files);
    project.commit();
    return project;
  };

  it("a plan leaves what tk has no word for, and says so", async () => {
    const project = sampleWith({ [SHELF]: tk("open") });
    const { state } = await saved(project, { plan: feePlan() });
    expect(project.read(SHELF).split("## Goals")[0]).toBe(tk("open").replace("It grows.\n", ""));
    expect(findingsOf(state).warnings.join(" ")).toMatch(/estimate is left out.*no word for Todo/);
  });

  it("a plan proposes no priority that the tool lacks", async () => {
    const project = sampleWith({ [SHELF]: backlogMd("To Do") });
    const { state } = await saved(project, { plan: { ...feePlan(), kind: "outage" } });
    expect([state.outcome.warnings, project.read(SHELF)]).toEqual([
      [],
      expect.stringContaining("priority: high"),
    ]);
  });

  it("undo brings back a state that the tool does not list", async () => {
    const project = sampleWith({ [SHELF]: backlogMd("Backlog"), [PATH]: backlogMd("To Do") });
    const run = await saved(project, { plan: feePlan() });
    expect(project.read(SHELF)).toContain("status: To Do\n");
    await run.dispatch({ type: "undo" });
    expect(project.read(SHELF)).toBe(backlogMd("Backlog"));
  });

  it("a backlog passes over finished tickets and unknown states, and names the latter", async () => {
    const statuses = ["open", "closed", "Done", "Parked"];
    const { project } = trackerWith(
      Object.fromEntries(statuses.map((status, n) => [`U-${n}.md`, withFields(`status: ${status}`)])),
    );
    const batch = await triaged(project);
    const { tickets, warnings } = jsonOfBatch(batch.state, batch.board);
    expect([tickets.map(({ identifier }) => identifier), warnings[0]]).toEqual([
      ["U-0"],
      expect.stringMatching(/U-3.md.*Parked/),
    ]);
  });
});
