// What every tracker must do, through its real client.
import { describe, expect, it } from "vitest";
import { fieldsOf } from "../../src/core/ticket";
import { undo } from "../../src/writes/undo";
import { splitPlaybook } from "../../src/playbooks/split";
import { findTicket } from "../../src/trackers/tracker";
import { feePlan } from "../support/plans.mjs";
import { reviewing, saved, warningsOf } from "../support/runs.mjs";
import { call, claudeSaying, TITLE } from "../support/services.mjs";
import { split } from "../support/shaping.mjs";
import { SERVICES, TRACKERS, worldOf } from "../support/worlds.mjs";

const SAVE = { type: "save" };

/** What each stand-in calls a request. */
const REQUESTS = {
  linear: { read: "Ticket", update: "Update", comment: "AddComment", create: "Create", links: ["Relate"] },
  github: {
    read: "getIssue",
    update: "updateIssue",
    comment: "createComment",
    create: "createIssue",
    links: ["addSubIssue", "addBlockedBy", "addLabels"],
  },
  jira: {
    read: "getIssue",
    update: "editIssue",
    comment: "addComment",
    create: "createIssue",
    links: ["link"],
  },
};

/** Makes the tracker ignore the new state without a word. */
const IGNORE_STATE = {
  linear: ({ workspace }) => workspace.ignoredFields.push("stateId"),
  github: ({ failNext }) => failNext("addLabels", (response) => response.end("[]")),
  jira: ({ site }) => (site.projects[0].canMove = () => false),
};

async function inReview(name, options) {
  const world = await worldOf(name, options);
  const before = await world.ticket();
  const run = await reviewing(world.project, { service: world.service, plan: feePlan() });
  return { ...world, before, run };
}

describe.for(TRACKERS)("%s", (name) => {
  it("finds a ticket by its identifier in any case, its URL and its branch, and names one that is missing", async () => {
    const { tracker, ticket, service } = await worldOf(name);
    const { id, identifier, url } = await ticket();
    const branch = `fix/${identifier.toLowerCase().replace("#", "")}-late-fee`;
    for (const reference of [identifier.toLowerCase(), branch, ...(service ? [url] : [])]) {
      expect((await findTicket(tracker, reference, call)).id).toBe(id);
    }
    await expect(findTicket(tracker, identifier.replace("1", "404"), call)).rejects.toMatchObject({
      kind: "not-found",
      message: expect.stringContaining("404"),
    });
  });

  it("pages through comments and tickets", async () => {
    const { colleague, ticket, count } = await worldOf(name);
    const [before, earlier] = [await count(), (await ticket()).comments.length];
    const texts = Array.from({ length: 260 }, (_, index) => `Number ${index}`);
    for (const text of texts) [colleague.comment, colleague.file].forEach((add) => add(text));
    const bodies = (await ticket()).comments
      .map(({ body }) => body)
      .filter((body) => body.startsWith("Number"));
    expect([bodies, (await ticket()).comments.length, await count()]).toEqual([
      texts,
      earlier + 260,
      before + 260,
    ]);
  });

  it("takes empty replies for what they are", async () => {
    const { tracker, ticket, children } = await worldOf(name, { description: "" });
    expect(await ticket()).toMatchObject({
      description: "",
      estimate: null,
      project: null,
      labels: [],
      blockedBy: [],
    });
    const searches = [
      children(),
      tracker.find({ label: 'no "such" \\ label' }, call),
      tracker.similar('zebra" OR project != "x \\ *', undefined, 5, call),
    ];
    expect(await Promise.all(searches)).toEqual([[], [], []]);
  });

  it("finds tickets with a like title", async () => {
    const { tracker, colleague } = await worldOf(name);
    colleague.file("Late fee exceeds the price");
    const titles = (await tracker.similar(TITLE, undefined, 5, call)).map(({ title }) => title);
    expect(titles).toEqual(expect.arrayContaining([TITLE, "Late fee exceeds the price"]));
  });

  it("saves a plan with its fields and a comment, keeps other labels, and undoes it all", async () => {
    const { run, ticket, before, writer } = await inReview(name, { labels: ["bug"] });
    await run.dispatch(SAVE);
    const after = await ticket();
    expect(run.state.outcome.warnings).toEqual([]);
    expect(after).toMatchObject({
      priority: 2,
      estimate: 2,
      state: { type: "unstarted" },
      labels: expect.arrayContaining(["bug"]),
    });
    expect([after.description, after.comments.length]).toEqual([
      expect.stringMatching(/- \[ \] \*\*G1\*\*/),
      before.comments.length + 1,
    ]);
    await undo(after, writer);
    expect(await ticket()).toEqual(before);
  });

  it("planning again with the same plan changes nothing", async () => {
    const { run, project, service } = await inReview(name);
    await run.dispatch(SAVE);
    const again = await reviewing(project, { service, plan: feePlan() });
    expect(again.state.review.changes.filter(({ from, to }) => from !== to)).toEqual([]);
  });

  it("stops at a colleague's edit, before a save and before an undo", async () => {
    const { run, colleague, ticket } = await inReview(name);
    colleague.describe("It was $42.");
    await run.dispatch(SAVE);
    expect([run.state.failure.kind, (await ticket()).description.trim()]).toEqual([
      "conflict",
      "It was $42.",
    ]);
    await run.dispatch({ type: "retry" });
    await run.dispatch(SAVE);
    expect((await ticket()).description).toMatch(/Goals[^]*It was \$42/);
    colleague.describe("It was $43.");
    await run.dispatch({ type: "undo" });
    expect([run.state.failure.kind, (await ticket()).description.trim()]).toEqual([
      "conflict",
      "It was $43.",
    ]);
  });

  it("posts a comment once, edits it in place and removes it, by our own id", async () => {
    const { tracker, ticket } = await worldOf(name);
    const comment = { id: "0b6f7e52-3f0e-4c53-8a58-0d6a4c1f9a11", body: "First" };
    const ours = async () =>
      (await ticket()).comments.filter(({ id }) => id === comment.id).map(({ body }) => body.trim());
    for (let time = 1; time <= 2; time++) await tracker.addComment(await ticket(), comment, call);
    await tracker.editComment(await ticket(), { ...comment, body: "Second" }, call);
    expect(await ours()).toEqual(["Second"]);
    for (let time = 1; time <= 2; time++) await tracker.removeComment(await ticket(), comment.id, call);
    expect(await ours()).toEqual([]);
  });

  it("catches a body that is too long before saving", async () => {
    const { project, service, tracker } = await worldOf(name);
    tracker.maxBodyLength = 300;
    const run = await reviewing(project, {
      service: { ...service, reference: service?.reference, connect: () => tracker },
      plan: feePlan(),
    });
    await run.dispatch(SAVE);
    expect([run.state.review.findings[0].kind, run.state.failure.kind]).toEqual(["too-long", "limit"]);
  });
});

describe.for(SERVICES)("%s's server", (name) => {
  const requests = REQUESTS[name];

  it.for([
    ["forbidden", "failed"],
    ["expired", "tracker-key"],
  ])("says %s, so nothing is written, and the draft saves later", async ([fault, kind]) => {
    const { run, service, ticket, before } = await inReview(name);
    service.failNext(requests.update, service.faults[fault]);
    await run.dispatch(SAVE);
    expect([run.state.failure.kind, fieldsOf(await ticket())]).toEqual([kind, fieldsOf(before)]);
    await run.dispatch({ type: "retry" });
    expect((await ticket()).priority).toBe(2);
  });

  it("rejects a wrong key, which is not repeated, and never passes for a missing ticket", async () => {
    const { service } = await worldOf(name);
    service.access[name === "linear" ? "apiKey" : "token"] = "wrong-secret";
    const { kind, message } = await service
      .connect()
      .get(service.reference, call)
      .catch((error) => error);
    expect([kind, message.includes("wrong-secret")]).toEqual(["tracker-key", false]);
  });

  it("takes no other site's address for its own ticket", async () => {
    const { tracker, ticket } = await worldOf(name);
    const url = (await ticket()).url.replace(/\/\/[^/]+/, "//other.example");
    await expect(findTicket(tracker, url, call)).rejects.toThrow("on other.example");
  });

  it("has a rate limit, which is waited out, or named if it does not lift", async () => {
    const { service, tracker, id } = await worldOf(name);
    const waits = [];
    service.failNext(requests.read, service.faults.rateLimit, 2);
    await tracker.get(id, { ...call, onWait: (message) => waits.push(message) });
    expect(waits).toEqual(Array(2).fill(expect.stringContaining("rate limit")));
    service.failNext(requests.read, service.faults.rateLimit, 5);
    await expect(tracker.get(id, call)).rejects.toMatchObject({ kind: "rate-limit" });
  });

  it("drops a field silently, which reading back shows", async () => {
    const { run, service } = await inReview(name);
    IGNORE_STATE[name](service);
    await run.dispatch(SAVE);
    expect(run.state.outcome.warnings).toContainEqual(
      expect.stringMatching(/did not take the state .* it is "Backlog"/),
    );
  });

  it("loses the reply to an update, which is not sent again over a colleague's edit", async () => {
    const { run, service, colleague, ticket } = await inReview(name);
    service.failNext(requests.update, async (response, perform) => {
      await perform();
      colleague.describe("Mine.");
      response.destroy();
    });
    await run.dispatch(SAVE);
    expect([run.state.failure.kind, (await ticket()).description]).toEqual(["conflict", "Mine."]);
  });

  it("loses the reply to every kind of write, and each happens once", async () => {
    const { project, service, ticket, children } = await worldOf(name);
    for (const request of [requests.create, requests.update, requests.comment, ...requests.links]) {
      service.failNext(request, service.faults.lostReply);
    }
    const run = await saved(project, {
      service,
      playbook: splitPlaybook,
      claude: await claudeSaying(split()),
    });
    const made = await Promise.all((await children()).map(({ id }) => ticket(id)));
    expect([
      run.state.failure,
      made.map(({ blockedBy }) => blockedBy.length),
      (await ticket()).comments.length,
    ]).toEqual([null, [0, 1, 1], 1]);
    expect(warningsOf(run).includes("tracker-lacks")).toBe(name === "github");
  });

  it.for(["saving again", "undo"])(
    "makes a ticket and then goes down, and %s finds that ticket",
    async (way) => {
      const { project, service, count, writer, ticket } = await worldOf(name);
      const options = { service, playbook: splitPlaybook, claude: await claudeSaying(split()) };
      service.failNext(requests.create, (response, perform) =>
        perform().then(() => service.faults.forbidden(response)),
      );
      expect([(await saved(project, options)).state.failure.kind, await count()]).toEqual(["failed", 2]);
      await (way === "undo" ? undo(await ticket(), writer) : saved(project, options));
      expect(await count()).toBe(way === "undo" ? 1 : 4);
    },
  );
});
