import { describe, expect, it } from "vitest";
import { LinearTracker } from "../../src/trackers/linear/tracker";
import { findTicket } from "../../src/trackers/tracker";
import { faults } from "../stand-ins/linear/server.mjs";
import { call, linearWithTicket } from "../support/services.mjs";

async function connected(fields) {
  const linear = await linearWithTicket(fields);
  return { ...linear, tracker: new LinearTracker(linear.access) };
}

describe("reading", () => {
  it.for(["eng-1", "https://linear.app/acme/issue/ENG-1/late-fee", "someone/eng-1-late-fee", "OLD-9"])(
    "finds %s in one request",
    async (reference) => {
      const { tracker, requests } = await connected({ previousIdentifiers: ["OLD-9"] });
      expect([(await findTicket(tracker, reference, call)).identifier, requests.length]).toEqual([
        "ENG-1",
        1,
      ]);
    },
  );

  it("tells blockers from blocked tickets, and both from related ones", async () => {
    const { tracker, workspace, issue } = await connected();
    const [blocker, blocked, related] = ["a", "b", "c"].map((title) => workspace.addIssue({ title }));
    workspace.relations.push(
      { type: "blocks", issue: blocker, relatedIssue: issue },
      { type: "blocks", issue, relatedIssue: blocked },
      { type: "related", issue, relatedIssue: related },
    );
    expect(await tracker.get("ENG-1", call)).toMatchObject({
      blockedBy: [{ title: "a" }],
      blocks: [{ title: "b" }],
    });
  });

  it("pages through comments, oldest first", async () => {
    const comments = Array.from({ length: 260 }, (_, index) => `c${index}`);
    const { tracker } = await connected({ comments });
    expect((await tracker.get("ENG-1", call)).comments.map(({ body }) => body)).toEqual(comments);
  });

  it("offers open projects, and the team's and the workspace's labels", async () => {
    const { tracker, workspace } = await connected();
    workspace.addProject("Open");
    workspace.addProject("Over", { status: "completed" });
    workspace.labels.push(
      { id: "1", name: "Ours", team: workspace.team },
      { id: "2", name: "All", team: null },
      { id: "3", name: "Theirs", team: { id: "x" } },
    );
    const { projects, labels } = await tracker.catalog(await tracker.get("ENG-1", call), call);
    expect([...projects, ...labels].map(({ name }) => name)).toEqual(["Open", "Ours", "All"]);
  });

  it("has all of a team's labels, though they fill more than a page", async () => {
    const { tracker, workspace } = await connected();
    for (let count = 0; count < 260; count++) {
      workspace.labels.push({ id: `${count}`, name: `l${count}`, team: null });
    }
    expect((await tracker.catalog(await tracker.get("ENG-1", call), call)).labels).toHaveLength(260);
  });

  it("does not take another workspace's ENG-1 for ours", async () => {
    const { tracker } = await connected();
    await expect(findTicket(tracker, "https://linear.app/other/issue/ENG-1", call)).rejects.toThrow(
      "That address is on linear.app/other, and your tickets are on linear.app/acme.",
    );
  });
});

describe("failing", () => {
  it("names a wrong identifier", async () => {
    await expect((await connected()).tracker.get("ENG-404", call)).rejects.toMatchObject({
      kind: "not-found",
      message: expect.stringContaining("no ticket ENG-404"),
    });
  });

  it("names a missing team", async () => {
    await expect((await connected({ team: null })).tracker.get("ENG-1", call)).rejects.toThrow(
      "Entity not found: Team",
    );
  });

  it.for(["lin_api_wrong", "lin_api_한글\nx"])(
    "names a bad key without repeating it (%#)",
    async (apiKey) => {
      const { access } = await connected();
      const failure = await new LinearTracker({ ...access, apiKey }).check(call).catch((error) => error);
      expect([failure.kind, failure.message.includes("lin_api")]).toEqual(["tracker-key", false]);
    },
  );

  it("names a dead connection", async () => {
    const { tracker, close } = await connected();
    await close();
    await expect(tracker.get("ENG-1", call)).rejects.toMatchObject({
      kind: "network",
      message: expect.stringContaining("ECONNREFUSED"),
    });
  });

  it.for(["rateLimit", "tooManyRequests"])("waits out %s, and says so", async (fault) => {
    const { tracker, failNext } = await connected();
    const waits = [];
    failNext("Ticket", faults[fault], 2);
    await tracker.get("ENG-1", { ...call, onWait: (message) => waits.push(message) });
    expect(waits).toEqual(Array(2).fill(expect.stringContaining("rate limit")));
  });

  it("calls a rate limit that does not lift by its name", async () => {
    const { tracker, failNext } = await connected();
    failNext("Ticket", faults.rateLimit, 10);
    await expect(tracker.get("ENG-1", call)).rejects.toMatchObject({ kind: "rate-limit" });
  });
});
