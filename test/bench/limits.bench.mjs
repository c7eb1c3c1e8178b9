// Each limit must refuse within a small heap, and below it the cost must grow in step with the size.
import { mkdirSync, statSync, truncateSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { replies } from "../stand-ins/claude/server.mjs";
import { startCli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { claudeSaying } from "../support/services.mjs";
import { SERVICES, worldOf } from "../support/worlds.mjs";
import { millisecondsFor, report } from "./measure.mjs";

const TICKET = ".tickets/SHELF-1.md";
const environment = { NODE_OPTIONS: "--max-old-space-size=256" };
const CLAUDE = ["--model", "claude-opus-5-5"];
const MAX_SECONDS = 20;

async function timed(project, parameters, options) {
  let result;
  const ms = await millisecondsFor(async () => {
    const { child, ended } = startCli(project, parameters, { environment, ...options });
    const timer = setTimeout(() => child.kill("SIGKILL"), MAX_SECONDS * 1000);
    result = await ended.finally(() => clearTimeout(timer));
  });
  return { ms: Math.round(ms), ...result };
}

/** Each gives the command, and the words that it must refuse with. */
const LIMITS = {
  "A ticket file of 1 GB"(project) {
    truncateSync(join(project.root, TICKET), 2 ** 30);
    return [["plan", "SHELF-1"], "limit of 2 MB"];
  },
  "An attachment of 1 GB"(project) {
    project.write({ "log.txt": "" });
    truncateSync(join(project.root, "log.txt"), 2 ** 30);
    return [["plan", "SHELF-1", "--attach", "log.txt", ...CLAUDE], "1 MB"];
  },
  "2,000 tickets in a batch"(project) {
    for (let number = 10; number < 2010; number++) {
      project.write({ [`.tickets/SHELF-${number}.md`]: "# Fee" });
    }
    return [["backlog"], "200"];
  },
  "510,000 files"(project) {
    for (let folder = 0; folder < 510; folder++) {
      mkdirSync(join(project.root, `part-${folder}`));
      for (let file = 0; file < 1000; file++) {
        writeFileSync(join(project.root, `part-${folder}/${file}.js`), "");
      }
    }
    return [["plan", "SHELF-1"], "500,000 files"];
  },
  "A model that reads for ever": () => [["plan", "SHELF-1", ...CLAUDE], "12 model calls"],
};

it("limits", async () => {
  const rows = {};
  for (const [name, arrange] of Object.entries(LIMITS)) {
    const project = sampleProject();
    const claude = await claudeSaying(...Array(20).fill(replies.calls(["search", { terms: ["fee"] }])));
    const [parameters, words] = arrange(project);
    const { ms, code, stderr } = await timed(project, [...parameters, "--dry-run"], { claude });
    expect.soft([code > 0, stderr], name).toEqual([true, expect.stringContaining(words)]);
    rows[name] = { ms };
    project.remove();
  }
  const { project, service } = await worldOf("linear");
  writeFileSync(
    project.outside("plan.json"),
    JSON.stringify(feePlan({ background: "Long. ".repeat(50_000) })),
  );
  const flags = ["--yes", "--tracker", "linear", "--from", project.outside("plan.json")];
  const { ms, code } = await timed(project, ["plan", "ENG-1", ...flags], { service });
  expect([code, service.issue.description.length < 100]).toEqual([1, true]);
  report("Refusing, in a heap of 256 MB", { ...rows, "A body too long for Linear": { ms } });
});

const repeated = (unit) => (size) => unit.repeat(size / unit.length);
const numbered = (unitOf) => (size) => {
  let text = "";
  for (let number = 1; text.length < size; number++) text += unitOf(number);
  return text;
};
const checklist = numbered((n) => `- [ ] The fee ${n} must stop\n`);
const BODIES = {
  Checklist: checklist,
  "Checklist with CRLF": numbered((n) => `- [ ] The fee ${n} must stop\r\n`),
  "Checklist under Goals": (size) => `## Goals\n\n${checklist(size)}`,
  "Reference links": numbered(
    (n) => `The fee should follow [rule ${n}].\n\n[rule ${n}]: https://example.com/${n}\n\n`,
  ),
  Korean: numbered((n) => `${n}번 연체료는 책값을 넘지 않아야 한다.\n\n`),
  Prose: numbered(
    (n) => `The late fee ${n} should stop at the price of the book, as \`lateFee\` does not.\n\n`,
  ),
  "One line": numbered((n) => `The late fee ${n} should stop. `),
  "Code spans and paths": numbered((n) => `Use \`fee${n}\` in \`src/loans/fee-${n}.js\`.\n\n`),
  "One item with a list in it": (size) => `- Fees\n${numbered((n) => `  - Fee ${n} must stop\n`)(size)}`,
  Outline: numbered((n) => `${"  ".repeat((n - 1) % 6)}- Fee ${n} must stop\n`),
  Quotation: numbered((n) => `> Fee ${n} must stop\n>\n`),
  Table: (size) => `| a | b |\n|---|---|\n${repeated("| late | fee |\n")(size)}`,
  Log: repeated("2026-12-01 10:00:00 [error] lateFee is 4100\n  at charge (loans.js:31)\n"),
  Code: (size) => `\`\`\`\n${repeated("at lateFee (src/loans/late-fee.js:12)\n")(size)}`,
  "Blank lines": (size) => `Fee${repeated("\n")(size)}Fee`,
  Spaces: (size) => `Fee${repeated(" ")(size)}Fee`,
  Headings: numbered((n) => `## Part ${n}\n\nThe fee ${n} must stop.\n\n`),
  "One heading repeated": numbered((n) => `## Notes\n\n- Fee ${n}\n\n`),
  "Nested quotations": repeated("> "),
  "Nested lists": repeated("- "),
  "Nested brackets": repeated("[a]("),
  "Nested emphasis": repeated("**a *"),
  "Open comments": repeated("<!-- "),
};

const PLAN = ["plan", "SHELF-1", "--yes"];
const MAX_DRAFT_BYTES = 20_000;

function projectWith(body) {
  const project = sampleProject();
  project.write({ [TICKET]: `# Cap the late fee\n\n${body}` });
  return project;
}

it("growth", async () => {
  const rows = {};
  const add = (name, [small, large]) => {
    expect.soft([small.code, large.code], name).toEqual([0, 0]);
    rows[name] = { "1× ms": small.ms, "10× ms": large.ms, times: (large.ms / small.ms).toFixed(1) };
    expect.soft(large.ms / small.ms, name).toBeLessThan(12);
  };
  const atSizes = async (size, measure) => [await measure(size), await measure(size * 10)];
  for (const [name, bodyOf] of Object.entries(BODIES)) {
    const measure = async (size) => {
      const project = projectWith(bodyOf(size));
      const before = statSync(join(project.root, TICKET)).size;
      const result = await timed(project, [...PLAN, "--existing", "append"]);
      expect.soft(statSync(join(project.root, TICKET)).size - before, name).toBeLessThan(MAX_DRAFT_BYTES);
      return result;
    };
    add(name, await atSizes(25_000, measure));
  }
  for (const name of ["local", ...SERVICES]) {
    const measure = async (count) => {
      const { project, service, colleague, id } = await worldOf(name);
      for (let number = 0; number < count; number++) {
        colleague.comment(`The fee of loan ${number} was too high.`);
      }
      return timed(project, ["plan", service?.reference ?? id, "--yes", "--tracker", name], { service });
    };
    add(`Comments, ${name}`, await atSizes(100, measure));
  }
  report("Planning a body of 25,000 and 250,000 characters, or with 100 and 1,000 comments", rows);
});

it("a long checklist", async () => {
  const project = projectWith(checklist(250_000));
  const [goal] = feePlan().goals;
  const covers = Array.from({ length: 40 }, (_, index) => index + 1);
  const plan = feePlan({ goals: [{ ...goal, covers }] });
  const claude = await claudeSaying(...Array(4).fill(replies.calls(["submit_plan", plan])));
  const commands = {
    "plan, appending": [...PLAN, "--existing", "append"],
    "plan again": PLAN,
    "plan with a model": [...PLAN, ...CLAUDE],
    check: ["check", "SHELF-1"],
    undo: ["undo", "SHELF-1", "--yes"],
    "undo the draft": ["undo", "SHELF-1", "--yes"],
    "plan, overwriting": [...PLAN, "--existing", "overwrite"],
  };
  const rows = {};
  for (const [name, parameters] of Object.entries(commands)) {
    const { ms, code, stderr } = await timed(project, parameters, { claude });
    expect.soft(code, `${name}: ${stderr}`).toBe(0);
    rows[name] = { ms };
  }
  report("One command after another, on a checklist of 250,000 characters", rows);
});

it("cancel", async () => {
  const rows = {};
  const interrupted = async (name, project, parameters, options, hang) => {
    const { child, ended } = startCli(project, ["plan", ...parameters, "--yes"], options);
    await new Promise(hang);
    const ms = await millisecondsFor(() => (child.kill("SIGINT"), ended));
    expect.soft([(await ended).code, ms < 1000], name).toEqual([1, true]);
    rows[name] = { ms: Math.round(ms) };
  };
  for (const name of SERVICES) {
    const { project, service } = await worldOf(name);
    await interrupted(
      `A write to ${name}`,
      project,
      [service.reference, "--tracker", name],
      { service },
      (go) => service.intercept(({ isWrite }) => isWrite && go),
    );
  }
  const claude = await claudeSaying();
  await interrupted("A model", sampleProject(), ["SHELF-1", ...CLAUDE], { claude }, (go) =>
    claude.script(() => (go(), replies.hang())),
  );
  report("From Ctrl+C to the exit, while a request hangs", rows);
});
