import { readFileSync, symlinkSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { findTicket } from "../../src/trackers/tracker";
import { plainFolder } from "../support/folders.mjs";
import { call } from "../support/services.mjs";

const PATH = ".tickets/ENG-1.md";

function trackerWith(content, others = {}) {
  const project = plainFolder({ [PATH]: content, ...others });
  return { project, tracker: new LocalTracker(project.root) };
}

const read = (content) => trackerWith(content).tracker.get("eng-1");

async function updated(content, fields) {
  const { project, tracker } = trackerWith(content);
  await tracker.update(await tracker.get("ENG-1"), fields, call);
  return readFileSync(join(project.root, PATH));
}

describe("reading", () => {
  it.for([
    ["front matter", "---\ntitle: Cap it\n---\n\n# Why\nIt grows.\n", "# Why\nIt grows."],
    ["the first heading", "\n# Cap it\n\nIt grows.\n", "It grows."],
    ["the first line", "Cap it\nIt grows.", "It grows."],
    ["a heading under front matter", "---\nstate: Todo\n---\nCap it\n======\n", ""],
  ])("takes the title from %s", async ([, content, description]) =>
    expect(await read(content)).toMatchObject({ title: "Cap it", description }),
  );

  it("defaults to the backlog with nothing set", async () => {
    expect(await read("Cap it")).toMatchObject({
      state: { name: "Backlog" },
      priority: 0,
      estimate: null,
      project: null,
      labels: [],
    });
  });

  it("understands fields as people write them", async () => {
    const ticket = await read(
      "\ufeff\r\n---\r\nTitle: 1.10\r\nSTATE: in-progress\r\npriority: High\r\nlabels: bug, fees\r\n---\r\nA\r\nB\r\n",
    );
    expect(ticket).toMatchObject({
      title: "1.10",
      state: { name: "In Progress" },
      priority: 2,
      labels: ["bug", "fees"],
      description: "A\nB",
    });
  });

  it.for([
    "Fees: cap them",
    "Undo #12",
    "[WIP] Cap it",
    "`lateFee` grows",
    '"Cap" it',
    "@mia: look",
    "Ticket # 12 fails",
    "# of loans",
    "'Tis broken",
    '"a" #1 bug',
  ])("reads the title %s as it is written, and keeps it", async (title) => {
    const before = `---\ntitle: ${title}\n---\nBody\n`;
    expect((await read(before)).title).toBe(title);
    expect(String(await updated(before, { priority: 2 }))).toBe(
      before.replace("\n---", "\npriority: 2\n---"),
    );
  });

  it.for([
    ["Title\rBody", /ENG-1.md cannot be read: its lines end in CR alone/],
    [
      Buffer.from([0x89, 0x84, 0x91, 0xd8, 0x97, 0xbf, 0x81, 0x42]),
      /not UTF-8, UTF-16, CP949 or Windows-1252/,
    ],
    ["x".repeat(2 * 2 ** 20 + 1), /over the limit of 2 MB/],
  ])("names the cause for a bad file (%#)", async ([content, pattern]) =>
    expect(read(content)).rejects.toThrow(pattern),
  );

  it("one bad ticket does not hide the others", async () => {
    const { tracker } = trackerWith("Title\rBody", {
      ".tickets/ENG-10.md": "Ten",
      ".tickets/ENG-2.md": "Two",
    });
    const { tickets, warnings } = await tracker.readAll();
    expect([tickets.map(({ identifier }) => identifier), warnings.length]).toEqual([["ENG-2", "ENG-10"], 1]);
  });

  it("reads blocking from either side", async () => {
    const { tracker } = trackerWith("---\nblocks: [eng-2]\n---\nOne", {
      ".tickets/ENG-2.md": "Two",
      ".tickets/ENG-3.md": "---\nblockedBy: ENG-1\n---\nThree",
    });
    expect((await tracker.get("ENG-1")).blocks.map(({ identifier }) => identifier)).toEqual([
      "ENG-2",
      "ENG-3",
    ]);
    expect((await tracker.get("ENG-2")).blockedBy.map(({ identifier }) => identifier)).toEqual(["ENG-1"]);
  });

  it("finds a ticket by a branch name, and offers near ones for a wrong identifier", async () => {
    const { tracker } = trackerWith("Cap it");
    expect((await findTicket(tracker, "release-2/eng-1-cap", call)).title).toBe("Cap it");
    await expect(findTicket(tracker, "ENG-11", call)).rejects.toThrow("Did you mean `ENG-1`?");
  });

  it("reaches no file outside its folder, by name or by link", async () => {
    const { project, tracker } = trackerWith("Cap it", { "private.md": "Private" });
    symlinkSync(join(project.root, "private.md"), join(project.root, ".tickets/ENG-2.md"));
    await expect(tracker.get("../private")).rejects.toThrow("There is no ticket");
    await expect(tracker.get("ENG-2")).rejects.toThrow("symbolic link");
  });
});

describe("saving", () => {
  it("keeps unknown keys, comments, quoting and line ends", async () => {
    const before =
      "---\r\n# a note\r\ntitle:   'Cap it'\r\nPriority: low # guess\r\nestimate:\r\nowner: [a,   b]\r\n---\r\n\r\nOld\r\n";
    const after = await updated(before, {
      priority: 2,
      estimate: 3,
      project: "Fees: 2027",
      description: "New\nlines",
    });
    expect(after.toString()).toBe(
      "---\r\n# a note\r\ntitle:   'Cap it'\r\nPriority: high # guess\r\nestimate: 3\r\nowner: [a,   b]\r\nproject: \"Fees: 2027\"\r\n---\r\n\r\nNew\r\nlines\r\n",
    );
  });

  it("keeps a title that is the first line", async () => {
    expect((await updated("Cap it", { state: "Todo", description: "## Goals" })).toString()).toBe(
      "---\nstate: Todo\n---\nCap it\n\n## Goals\n",
    );
  });

  it("keeps each line's own end", async () => {
    const after = await updated("# Cap it\r\n\r\nOne\r\nTwo\n", { description: "One\nTwo\nThree" });
    expect(String(after)).toBe("# Cap it\r\n\r\nOne\r\nTwo\nThree\r\n");
  });

  it("keeps UTF-16", async () => {
    const utf16 = (text) => Buffer.from(`\ufeff${text}`, "utf16le");
    expect(await updated(utf16("# 연체료\n\nOld\n"), { description: "새 글" })).toEqual(
      utf16("# 연체료\n\n새 글\n"),
    );
  });

  it("refuses a file that changed since it was read", async () => {
    const { project, tracker } = trackerWith("Cap it");
    const ticket = await tracker.get("ENG-1");
    writeFileSync(join(project.root, PATH), "Cap it\n\nTheirs");
    await expect(tracker.update(ticket, { description: "Ours" }, call)).rejects.toMatchObject({
      kind: "conflict",
    });
    expect(project.read(PATH)).toContain("Theirs");
  });
});
