import { existsSync, mkdirSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { undo } from "../../src/writes/undo";
import { docPlaybook } from "../../src/playbooks/doc";
import { archivePlaybook } from "../../src/playbooks/archive";
import { lastTurnOf, replies } from "../stand-ins/claude/server.mjs";
import {
  docFile,
  docTask,
  outlineCall,
  passedDocument,
  phase,
  PHASED,
  planDocument,
  taskCall,
} from "../support/documents.mjs";
import { sampleProject } from "../support/folders.mjs";
import { FEE_FILE, FEE_TEST } from "../support/plans.mjs";
import { problemsOf, reviewing, saved, started, warningsOf } from "../support/runs.mjs";
import { claudeSaying } from "../support/services.mjs";
import { objections } from "../support/shaping.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

const playbook = docPlaybook();
const DEFERRED = [{ title: "Refund what was overpaid", description: "Some members have paid more." }];
const sound = async (changes) => ({ playbook, claude: await claudeSaying(...passedDocument(changes)) });

it.for(TRACKERS)(
  "on %s, saves the plan, its tasks, a link and deferred work, and undoes them together",
  async (name) => {
    const { project, service, ticket, count, writer } = await worldOf(name);
    const [before, tickets] = [await ticket(), await count()];
    const { review } = (await saved(project, { service, ...(await sound({ deferred: DEFERRED })) })).state;
    const { path } = review.report;
    expect(path).toMatch(/^docs\/plans\/\d{4}-\d\d-\d\d-fix-(shelf-|eng-)?1-cap-late-fees-plan\.md$/);
    expect([
      project.read(path),
      JSON.parse(project.read(`${path}.tasks.json`)),
      await ticket(),
    ]).toMatchObject([
      `${review.text}\n`,
      {
        planPath: path,
        tasks: [
          { id: 1, subject: "Cap the fee", status: "pending", blockedBy: [] },
          { id: 2, subject: "Document the cap", status: "pending", blockedBy: [1] },
        ],
        lastUpdated: expect.stringMatching(/Z$/),
      },
      { description: expect.stringContaining(path), blocks: [{ title: DEFERRED[0].title }] },
    ]);
    await undo(before, writer);
    expect([(await ticket()).description, await count(), project.git("status", "--short")]).toEqual([
      before.description,
      tickets,
      "",
    ]);
  },
);

it("phases each have a branch and a readiness list, and show as a graph", async () => {
  const claude = await claudeSaying(
    planDocument(PHASED),
    objections("Task 1 forgets books with no price."),
    ...passedDocument(PHASED),
  );
  const { review } = (await started(sampleProject(), { playbook: docPlaybook({ phased: true }), claude }))
    .state;
  expect(review.graph).toMatchObject([{ after: [] }, { note: "fix/shelf-1-2-tell-members", after: [0] }]);
  await expect(review.text).toMatchFileSnapshot("snapshots/plan-document.md");
});

it.for([
  [
    "a file that no task changes",
    [{ files: [FEE_FILE, FEE_TEST, "README.md", "src/routes.js"].map((path) => docFile(path)) }],
    /`src.routes.js`, but no task/,
  ],
  [
    "an edit outside the file map",
    [{ files: [FEE_FILE, "README.md"].map((path) => docFile(path)) }],
    /not among the plan's files/,
  ],
  [
    "a requirement with no task",
    [{ requirements: ["It is capped.", "It is said.", "It is logged."] }],
    /No task covers requirement 3/,
  ],
  [
    "a task that waits for a later one",
    [{ tasks: [docTask("Cap the fee", [1], { after: [2] }), docTask("Document the cap", [2])] }],
    /Task 1 may come only after earlier/,
  ],
  [
    "a name that no task defines",
    [{ files: [docFile(FEE_FILE, { creates: ["feeCap"] }), docFile(FEE_TEST), docFile("README.md")] }],
    /creates `feeCap`/,
  ],
  [
    "a call with no timeout",
    [{}, { edits: [{ path: FEE_FILE, change: "modify", code: "await fetch(url);" }] }],
    /must state `timeout`/,
  ],
  [
    "a link that nobody gave",
    [{ sources: [{ title: "Fees", url: "https://example.com/fees" }] }],
    /Nobody gave the link/,
  ],
])("%s is sent back, and mended", async ([, fault, message]) => {
  const claude = await claudeSaying(planDocument(...fault), ...passedDocument());
  const run = await started(sampleProject(), { playbook, claude });
  expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([expect.stringMatching(message), []]);
});

it.for([
  ["ships before what it needs", [phase("Cap"), phase("Tell members")], /phase 2 must come after phase 1/],
  ["has no task", [...PHASED.phases, phase("Rest", 2)], /No task covers phase 3/],
])("a phase that %s is sent back, and mended", async ([, phases, message]) => {
  const claude = await claudeSaying(planDocument({ ...PHASED, phases }), ...passedDocument(PHASED));
  const run = await started(sampleProject(), { playbook: docPlaybook({ phased: true }), claude });
  expect([lastTurnOf(claude.requests[1]), problemsOf(run)]).toEqual([expect.stringMatching(message), []]);
});

it("the task list makes a task wait for an earlier one that edits its file, whatever the model says", async () => {
  const tasks = [docTask("Cap the fee", [1]), docTask("Document the cap", [2])];
  const edits = ["README.md", FEE_FILE].map((path) => ({ path, change: "modify", code: "// Capped." }));
  const tests = [{ path: FEE_TEST, change: "modify", code: "// Capped." }];
  const claude = await claudeSaying(
    replies.calls(
      outlineCall({ tasks }),
      taskCall(1),
      taskCall(2, { edits, tests, command: "npm test", fails: "900", passes: "ok" }),
    ),
    objections(),
  );
  const { changes } = (await started(sampleProject(), { playbook, claude })).state.review;
  expect(JSON.parse(changes[1].after).tasks[1].blockedBy).toEqual([1]);
});

it("independent subsystems, many services and uncommitted work are warned of", async () => {
  const project = sampleProject();
  project.write({ "src/calendar.js": "// Unfinished.\n" });
  const run = await started(
    project,
    await sound({ subsystems: ["Fees", "Search"], services: ["a", "b", "c", "d"] }),
  );
  expect(warningsOf(run)).toEqual(["uncommitted", "split", "split"]);
});

it("the review stops after five rounds, and the plan says that none passed it", async () => {
  const claude = await claudeSaying(
    ...Array(6)
      .fill([planDocument(), objections("No.")])
      .flat(),
  );
  const run = await started(sampleProject(), { playbook, claude });
  expect([claude.requests.length, problemsOf(run), run.state.review.text]).toEqual([
    10,
    ["objection"],
    expect.stringContaining("No review has passed this."),
  ]);
});

describe("a reply that is cut off", () => {
  const first = replies.calls(outlineCall(), taskCall(1));
  const cutOff = { ...replies.calls(taskCall(2)), stop: "max_tokens" };

  it("costs only the part that it was writing", async () => {
    const claude = await claudeSaying(first, cutOff, replies.calls(taskCall(2)), objections());
    const run = await started(sampleProject(), { playbook, claude });
    expect([lastTurnOf(claude.requests[2]), run.state.review.text, problemsOf(run)]).toEqual([
      expect.stringContaining("task 2 (Document the cap)"),
      expect.stringMatching(/Task 1[^]*Math.min[^]*Task 2/),
      [],
    ]);
  });

  it("never yields half a document, and the next run goes on from the parts that were kept", async () => {
    const project = sampleProject();
    const { state } = await saved(project, {
      playbook,
      claude: await claudeSaying(first, cutOff, cutOff, cutOff),
    });
    expect([state.failure.message, state.review, project.git("status", "--short")]).toEqual([
      expect.stringContaining("cut off"),
      null,
      "",
    ]);
    const next = await saved(project, {
      playbook,
      claude: await claudeSaying(replies.calls(taskCall(2)), objections()),
    });
    expect(project.read(next.state.review.report.path)).toMatch(/Task 1[^]*Task 2/);
  });
});

describe("the web", () => {
  const description = "Charge the late fee through Stripe payments.";
  const toolsOf = ({ tools }) => tools.map(({ name }) => name);

  it("is offered for payments, and stays off unless the user allows it", async () => {
    const [{ project }, options] = [await worldOf("local", { description }), await sound()];
    const run = await started(project, options);
    expect(run.state.questions).toMatchObject([{ header: "Web" }]);
    await run.dispatch({ type: "answer", answers: {} });
    expect(options.claude.requests.flatMap(toolsOf)).not.toContain("web_search");
  });

  it("once allowed, is searched through a pause, and its pages may be cited", async () => {
    const sources = [{ title: "Refunds", url: "https://example.com/refunds" }];
    const claude = await claudeSaying(replies.pausedSearch("stripe refunds"), ...passedDocument({ sources }));
    const run = await started((await worldOf("local", { description })).project, { playbook, claude });
    await run.dispatch({ type: "answer", answers: { Web: ["Search the web"] } });
    expect([toolsOf(claude.requests[0]), problemsOf(run), run.state.review.text]).toEqual([
      expect.arrayContaining(["web_search"]),
      [],
      expect.stringContaining(sources[0].url),
    ]);
  });
});

it("a model reads the types of a declared dependency, and nothing else that git ignores", async () => {
  const project = sampleProject();
  project.write({
    ".gitignore": "node_modules\n",
    "package.json": JSON.stringify({
      scripts: { test: "node --test" },
      dependencies: { money: "1", linked: "1" },
    }),
    "node_modules/money/index.d.ts": "export function cap(cents: number): number;",
    "node_modules/money/index.js": "cap = 'its code';",
    "node_modules/other/index.d.ts": "export const cap = 'undeclared';",
    "../out/index.d.ts": "export const cap = 'outside';",
  });
  symlinkSync(project.outside("out"), join(project.root, "node_modules/linked"));
  const claude = await claudeSaying(
    replies.calls(
      ...["money", "other", "linked", "../../out"].map((name) => [
        "read_dependency",
        { name, terms: ["cap"] },
      ]),
    ),
  );
  await started(project, { playbook, claude });
  expect(lastTurnOf(claude.requests[1])).toContain("cap(cents: number)");
  expect(lastTurnOf(claude.requests[1])).not.toMatch(/its code|undeclared|'outside'/);
});

describe("the file", () => {
  it.for([
    ["연체료에 상한 두기", "fix-shelf-1-연체료에-상한-두기"],
    ['../../CON: <a>|"b"?* ', "fix-shelf-1-con-a-b"],
  ])("for the title %s has a name that every system takes", async ([title, name]) => {
    const { review } = (await started(sampleProject(), await sound({ title }))).state;
    expect(review.report.path.slice("docs/plans/2026-01-01-".length)).toBe(`${name}-plan.md`);
  });

  it.for(["../out", ".git/hooks", ".GIT", "GIT~1", "linked/plans", "src/routes.js", ".tickets"])(
    "cannot go to %s",
    async (planFolder) => {
      const [project, options] = [sampleProject(), await sound()];
      mkdirSync(project.outside("out"));
      symlinkSync(project.outside("out"), join(project.root, "linked"));
      const { failure } = (await started(project, { ...options, team: { planFolder } })).state;
      expect([failure.kind, options.claude.requests]).toEqual(["setup", []]);
    },
  );

  it("is not one that the ticket's link points at outside the folder", async () => {
    const { project } = await worldOf("local", {
      description: "## Spec\n\n- `docs/plans/../../README.md` `doc-v1`",
    });
    expect((await started(project, await sound())).state.review.report.path).toMatch(
      /^docs.plans.2.*-plan.md$/,
    );
  });

  it("is updated in place, with its tasks' statuses kept, unless someone edits it after the preview", async () => {
    const project = sampleProject();
    const { path } = (await saved(project, await sound())).state.review.report;
    project.write({
      [`${path}.tasks.json`]: project
        .read(`${path}.tasks.json`)
        .replace('"pending"', '"completed", "owner": "agent"'),
    });
    await saved(project, await sound({ title: "Limit fees" }));
    expect([project.read(path), project.read(`${path}.tasks.json`)]).toEqual([
      expect.stringMatching(/^# Limit fees/),
      expect.stringMatching(/"completed"[^}]*"owner": "agent"/),
    ]);

    const run = await reviewing(project, await sound());
    project.write({ [path]: "Mine.\n" });
    await run.dispatch({ type: "save" });
    expect([run.state.failure.kind, project.read(path)]).toEqual(["conflict", "Mine.\n"]);
  });

  it("of a request names the ticket that it became, so the same request cannot take it over", async () => {
    const { project, request } = await worldOf("local");
    const planning = async () =>
      (await saved(project, { ...(await sound()), reference: request("Cap fees") })).state.review.report.path;
    const paths = [await planning(), await planning()];
    expect(paths.map((path) => project.read(path).split("\n")[2])).toEqual([
      "Ticket: SHELF-8",
      "Ticket: SHELF-9",
    ]);
  });

  it("is committed on a new branch only when that is ticked, without the user's own staged work", async () => {
    const project = sampleProject();
    project.git("config", "user.name", "Sample");
    project.git("config", "user.email", "sample@example.com");
    project.write({ "mine.txt": "Mine." });
    project.git("add", "mine.txt");
    const run = await reviewing(project, await sound());
    expect(run.state.review.unticked).toEqual(["commit"]);
    await run.dispatch({ type: "tick", id: "commit", isTicked: true });
    await run.dispatch({ type: "save" });
    const { path } = run.state.review.report;
    expect([
      project.git("branch", "--show-current"),
      project.git("show", "--name-only", "--format="),
    ]).toEqual(["docs/plan-shelf-1-cap-late-fees", `${path}\n${path}.tasks.json`]);
  });

  it("moves to archive/ once it is finished, and back on undo", async () => {
    const { project, ticket, writer } = await worldOf("local");
    const { path } = (await saved(project, await sound())).state.review.report;
    const archiving = () => saved(project, { playbook: archivePlaybook() });
    expect((await archiving()).state.failure.message).toContain("is not finished");
    project.write({ [path]: project.read(path).replaceAll("- [ ]", "- [x]") });
    const moved = (await archiving()).state.review.report.path;
    const exists = (file) => existsSync(join(project.root, file));
    expect([
      exists(path),
      JSON.parse(project.read(`${moved}.tasks.json`)).planPath,
      (await ticket()).description,
    ]).toEqual([false, path.replace("plans/", "plans/archive/"), expect.stringContaining(moved)]);
    await undo(await ticket(), writer);
    expect([exists(path), exists(moved)]).toEqual([true, false]);
    project.write({ [moved]: "Another plan." });
    expect((await archiving()).state.failure.message).toContain("exists");
  });
});
