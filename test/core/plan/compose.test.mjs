import { beforeEach, describe, expect, it } from "vitest";
import { phrasesFor } from "../../../src/core/phrases";
import { compose as composed, isSubstantial } from "../../../src/core/plan/compose";
import { parsePlan } from "../../../src/core/plan/parse";
import { printSeal } from "../../../src/core/plan/seal";
import { rewriteAsLinear, videoNamed } from "../../stand-ins/linear/markdown.mjs";
import { FEE_FILE, feePlan as soundPlan, step } from "../../support/plans.mjs";

const COMMIT = "0123456789abcdef0123456789abcdef01234567";

/** Those that a ticket's comments would hold. */
let seals;
beforeEach(() => void (seals = []));

/** With nothing in its Notes. */
const feePlan = (changes) => soundPlan({ unaffected: undefined, ...changes });

function composition(body, { plan = feePlan(), mode, language = "en", ...more } = {}) {
  const overwrites = mode === "overwrite" ? body : undefined;
  const phrases = phrasesFor(language);
  const result = composed({ plan, body, seals, overwrites, commit: COMMIT, phrases, ...more });
  seals.push(printSeal(result.seal));
  return result;
}

const compose = (...parameters) => composition(...parameters).text;
const withoutStamp = (body) => body.replace(/\n\nPlanned with.*/, "");
const headingsOf = (body) => body.replace(/```[^]*?```/g, "").match(/^#+ .*/gm);
const between = (body, from, to) => body.slice(body.indexOf(from) + from.length, body.indexOf(to)).trim();

describe("a fresh plan", () => {
  // The snapshots are the stored format: tickets saved this way must always parse.
  it.for(["en", "ko"])("has its sections and stamp (%s)", async (language) => {
    await expect(compose("", { language, plan: planWithEveryField() })).toMatchFileSnapshot(
      `snapshots/plan-v2.${language}.md`,
    );
  });

  it("fits on one screen for a small change, and ends by naming the commit", () => {
    const lines = compose("").split("\n");
    expect(lines.length).toBeLessThan(40);
    expect(lines.at(-1)).toContain(`\`${COMMIT.slice(0, 12)}\``);
  });

  it.for([
    ["a large plan", { plan: feePlan({ steps: Array.from({ length: 60 }, (_, at) => step(`${at}.js`)) }) }],
    ["many uncommitted files", { uncommitted: Array.from({ length: 30 }, (_, at) => String(100_000 + at)) }],
    ["a SHA-256 repository", { commit: "f".repeat(64) }],
    ["Korean", { language: "ko", uncommitted: ["4ae6b2"] }],
  ])("has a stamp of at most 80 characters for %s", ([, options]) => {
    expect(compose("", options).split("\n").at(-1)).toMatch(/^(?=.*Plan Ticket).{1,80}$/);
  });

  it("keeps a short body word for word in the Background", () => {
    const body = "The *fee*  is wrong for List<T>.\nSee __init__ [sic]";
    expect(between(compose(body), "## Background", "## Plan").startsWith(body)).toBe(true);
  });

  it("quotes a short body whose heading would end the Background", () => {
    expect(parsePlan(compose("# Problem\nIt grows.")).plan.background).toContain("> # Problem");
  });

  it("follows a team's template, and fills the sections that it leaves open", () => {
    const template = "## Background\n\n## Risks\n\n## Checklist\n\n- [ ] Reviewed\n\n## Goals";
    const body = compose("", {
      template,
      plan: feePlan({ sections: [{ heading: "Risks", text: "Refunds." }] }),
    });
    expect(headingsOf(body)).toEqual([
      "## Background",
      "## Risks",
      "## Checklist",
      "## Goals",
      "## Non-goals",
      "## Plan",
      "### Test Strategy",
      "## Notes",
    ]);
    expect(body).toContain("## Risks\n\nRefunds.\n\n## Checklist\n\n- [ ] Reviewed");
  });
});

describe("whether to ask about an existing body", () => {
  it.for([
    ["two lines", "One.\n\nTwo.", false],
    ["three lines", "One.\nTwo.\nThree.", true],
    ["an empty template", "## Goals\n\n- [ ]\n\n<!-- say\nwhat\nand\nwhy -->\n## Notes\n\n---\n1.", false],
    ["two long paragraphs", `${"A long sentence. ".repeat(12)}\n\n${"And another one. ".repeat(12)}`, true],
    ["one long paragraph in Korean", "연체료가 책값보다 커진다. ".repeat(14), true],
    ["a line and a video", `It grows.\n\n${videoNamed("clip.mp4")}`, false],
  ])("%s", ([, body, asks]) => expect(isSubstantial(body)).toBe(asks));
});

describe("append", () => {
  const RICH = [
    "Intro with `Map<K, V>`, a bare List<T> and @someone.",
    "| a | b |\n|:--|--:|\n| 1 | 2 |",
    "![shot](https://uploads.linear.app/a_b.png 'title')",
    "```md\n## Goals\n\\n stays\n```",
    "+++ Details\n\n## Notes\n\nfolded\n\n+++",
    "* odd   spacing\n+ other bullet",
  ].join("\n\n");

  it("keeps tables, images, generics, mentions and code byte for byte", () => {
    expect(compose(RICH).startsWith(`${RICH}\n\n## Goals\n\n- [ ] **G1**`)).toBe(true);
  });

  it("does not file the plan under a heading in a fence or a collapsible", () => {
    expect(compose(RICH, { plan: feePlan({ notes: ["Mind refunds."] }) })).toContain(
      "## Notes\n\n- Mind refunds.\n\nPlanned",
    );
  });

  it.for([
    ">>> Details\n\n## Background\n\nFolded.\n\n>>>",
    ">>> Outer\n\n>>> Inner\n\nFolded.\n\n>>>\n\n## Background\n\n* Folded too.\n\n>>>",
    "+++ Outer\n\n+++ Inner\n\nFolded.\n\n+++\n\n## Background\n\n+++",
  ])("writes nothing into %j", (fold) => {
    expect(compose(`One.\n\n${fold}`)).toContain(`One.\n\n${fold}\n\n## Goals`);
  });

  it("fills an empty section in place and adds the missing ones", () => {
    const body = compose("One.\nTwo.\nThree.\n\n## Plan\n\n## Links\n\nA link.");
    expect(headingsOf(body)).toEqual([
      "## Goals",
      "## Non-goals",
      "## Background",
      "## Plan",
      "### Test Strategy",
      "## Links",
      "## Notes",
    ]);
    expect(between(body, "## Plan", "### Test Strategy")).toMatch(/^1\. \*\*Modify/);
  });

  it("puts our items after a person's, without repeating them", () => {
    const plan = feePlan({ nonGoals: ["Changing the daily rate.", "Refunds."] });
    const body = compose("One.\nTwo.\n\n## Non-goals\n\n* changing the daily rate\n\n## Links\n\nA link.", {
      plan,
    });
    expect(between(body, "## Non-goals", "## Links")).toBe("* changing the daily rate\n\n- Refunds.");
  });

  it.for(["### goals:", "## 목표", "Goals\n====="])("recognises the section under %j", (heading) => {
    const body = compose(`One.\nTwo.\n\n${heading}\n\nTheirs.`);
    expect(body).toContain(`${heading}\n\nTheirs.\n\n- [ ] **G1**`);
    expect(headingsOf(body)).not.toContain("## Goals");
  });

  it.for(["```js\nlet a;", "<!-- a note"])("closes %j, which would swallow the plan", (open) => {
    expect(parsePlan(compose(`One.\nTwo.\nThree.\n\n${open}`)).plan.steps).toHaveLength(2);
  });
});

describe("overwrite", () => {
  it("writes afresh but carries the requirements over", () => {
    const old =
      "Some history.\nMore history. The fee must show in cents.\n\n## Acceptance criteria\n\n- Donated books are free\n\n## Out of scope\n\n- Refunds";
    const body = compose(old, { mode: "overwrite" });
    expect(body).not.toContain("history");
    for (const kept of ["- The fee must show in cents.", "- Donated books are free", "- Refunds"]) {
      expect(body).toContain(kept);
    }
  });

  it.for([
    "![The receipt](https://uploads.linear.app/a/b)",
    videoNamed("clip.mp4"),
    "[log.txt](<https://uploads.linear.app/a/c>)",
    "https://github.com/user-attachments/assets/0f3a",
    '<img width="400" src="https://example.com/shot.png">',
    "\\[Attachment receipt.png]",
    "![The receipt][shot]\n\n[shot]: https://example.com/shot.png",
  ])("keeps %s", (attachment) => {
    const body = compose(`Some history.\nMore history.\nOld history.\n\n${attachment}`, {
      mode: "overwrite",
    });
    expect([body.includes("history"), body.split(attachment).length]).toEqual([false, 2]);
  });

  it("keeps what has been written since the choice, under its heading", () => {
    const overwrites = "Some history.\nMore history.\n\n## Ruled out\n\n- Old history";
    const body = compose(`${overwrites}\n- Dropping the table`, { overwrites });
    expect([body.includes("history"), body]).toEqual([
      false,
      expect.stringMatching(/Ruled out\s+- Dropping/),
    ]);
  });
});

describe("planning again", () => {
  const second = feePlan({ nonGoals: ["Refunds."], background: "A new reading.", steps: [step(FEE_FILE)] });

  it("changes nothing when the plan is the same", () => {
    const body = compose("One.\nTwo.\n\n## Non-goals\n\n- Theirs\n\n## Links\n\nA link.");
    expect(compose(body)).toBe(body);
  });

  it("replaces our text and keeps what people wrote before or since", () => {
    const edited = rewriteAsLinear(compose("The report."))
      .replace("* Changing the daily rate.", "* Changing the daily rate.\n* Added by a colleague")
      .concat("\nTyped under the stamp.\n\nTyped at the end.");
    const body = compose(edited, { plan: second });
    for (const kept of [
      "The report.",
      "Added by a colleague",
      "Typed under the stamp.",
      "Typed at the end.",
      "A new reading.",
    ]) {
      expect(body).toContain(kept);
    }
    for (const gone of ["daily rate", "with no limit", "Add a case"]) expect(body).not.toContain(gone);
    expect(body.match(/Planned with/g)).toHaveLength(1);
  });

  it("keeps an edit in its place, with no conflict, where the plan has not changed", () => {
    const edited = compose("")
      .replace("`priceCents`.", "`priceCents`.\n  - donated books too")
      .replace("- **Uses**: `daysOverdue`", "$&\n   - ask finance");
    expect(composition(edited)).toMatchObject({ text: edited, conflicts: [] });
  });

  it("asks about a step that both have changed, and remembers the answer", () => {
    const edited = compose("").replace("- **Uses**: `daysOverdue`", "$&\n   - ask finance");
    const { text, conflicts } = composition(edited, { plan: second });
    expect([text.includes("ask finance"), text.includes("Change it"), conflicts]).toMatchObject([
      true,
      false,
      [
        {
          place: "Plan",
          current: expect.stringContaining("ask finance"),
          incoming: expect.stringContaining("Change it"),
        },
      ],
    ]);
    expect(composition(text, { plan: second })).toMatchObject({ text, conflicts: [] });

    seals.length = 1;
    const replaced = compose(edited, { plan: second, resolutions: { [conflicts[0].id]: "incoming" } });
    expect(replaced).toBe(compose("", { plan: second }));
  });

  it.for([
    ["a link", "no limit", "[no limit](https://example.com/policy)"],
    ["an image", "daily rate.", "daily rate. ![](https://uploads.linear.app/a/b)"],
    ["strike-through", "Changing the daily rate.", "~~Changing the daily rate.~~"],
    ["bold", "daily rate", "**daily** rate"],
  ])("takes %s for an edit", ([, before, after]) => {
    const edited = rewriteAsLinear(compose("").replace(before, after));
    const same = composition(edited);
    const changed = composition(edited, { plan: second });
    expect([same.conflicts.length, changed.conflicts.length]).toEqual([0, 1]);
    for (const { text } of [same, changed]) expect(text).toContain(rewriteAsLinear(after));
  });

  it("still takes strike-through for an edit after a plan that repeated the words", () => {
    const struck = compose(compose("").replace("Changing the daily rate.", "~~$&~~"));
    const { conflicts } = composition(struck, {
      plan: feePlan({ nonGoals: ["Changing the daily rate now."] }),
    });
    expect(conflicts).toMatchObject([{ current: "- ~~Changing the daily rate.~~" }]);
  });

  it("does not bring back what a person deleted, unless that left its section empty", () => {
    const plan = feePlan({ nonGoals: ["Refunds.", "Lost books."] });
    const body = compose("", { plan });
    expect(compose(body.replace("- Refunds.\n", ""), { plan })).not.toContain("Refunds.");
    expect(compose(body.replace("- Refunds.\n- Lost books.", ""), { plan })).toBe(body);
  });

  it("keeps a person's own ticked G1 once, and numbers our goals after it", () => {
    const own = "- [x] **G1**: Finance has agreed.";
    const body = compose(compose(`One.\n\n## Goals\n\n${own}`), { plan: second });
    expect(between(body, "## Goals", "## Non-goals").split("\n")).toEqual([
      own,
      expect.stringContaining("**G2**"),
    ]);
    expect(body).toContain("`test/late-fee.test.js`: G2");
  });

  it("doubles nothing once the stamp has been deleted", () => {
    const body = compose(withoutStamp(rewriteAsLinear(compose("The report."))), { plan: second });
    expect(rewriteAsLinear(body)).toBe(rewriteAsLinear(compose("The report.", { plan: second })));
  });

  it("needs only the stamp for a plan that nobody has touched", () => {
    const first = rewriteAsLinear(compose("The report."));
    expect(rewriteAsLinear(compose(first, { plan: second, seals: [] }))).toBe(
      rewriteAsLinear(compose("The report.", { plan: second })),
    );
  });

  it("with neither a stamp nor a seal, repeats nothing and asks before it replaces anything", () => {
    const body = withoutStamp(compose("The report."));
    expect(withoutStamp(compose(body, { seals: [] }))).toBe(body);
    const { text, conflicts } = composition(body, { plan: second, seals: [] });
    expect([text.match(/no limit|new reading|\*\*Modify/g), conflicts.map(({ place }) => place)]).toEqual([
      ["no limit", "**Modify", "**Modify"],
      ["Non-goals", "Background", "Background", "Plan", "Plan"],
    ]);
  });

  it("keeps what was typed on the stamp's own line", () => {
    expect(compose(`${compose("")} Ask Mia first.`, { plan: second })).toMatch(/Ask Mia first\.\n\nPlanned/);
  });

  it("follows a section that someone has renamed", () => {
    const renamed = (body) => body.replace("## Plan\n", "## Steps\n").replace("## Goals", "## Aims");
    expect(compose(renamed(compose("")), { plan: second })).toBe(renamed(compose("", { plan: second })));
  });

  it("leaves a goal or a step where someone has moved it, and does not write it again", () => {
    const plan = feePlan({
      goals: [...feePlan().goals, { ...feePlan().goals[0], behavior: "Is 0 for gifts." }],
    });
    const body = compose("", { plan });
    const [goal, last] = [body.match(/- \[ \] \*\*G2.*\n/)[0], body.match(/2\. \*\*Modify.*\n.*\n/)[0]];
    const done = `## Done\n\n${goal.replace("[ ]", "[x]")}\n${last}\n`;
    const moved = withoutStamp(body.replace(goal, "").replace(last, "").replace("## Notes", `${done}$&`));
    expect(withoutStamp(compose(compose(moved, { plan }), { plan }))).toBe(moved);
  });

  it("rewords a moved item where it now stands, and leaves it there if the plan drops it", () => {
    const item = "- Changing the daily rate.\n";
    const moved = compose("", { plan: feePlan({ nonGoals: ["Changing the daily rate.", "Gifts."] }) })
      .replace(item, "")
      .replace("## Notes", `## Later\n\n${item}\n$&`);
    const later = (nonGoals) =>
      compose(moved, { plan: feePlan({ nonGoals }), seals: seals.slice(0, 1) }).match(/Later|Changing.*/g);
    expect([later(["Changing the daily rate at all.", "Gifts."]), later(["Gifts."])]).toEqual([
      ["Later", "Changing the daily rate at all."],
      ["Later", "Changing the daily rate."],
    ]);
  });

  it.for([
    ["the goals of a test", "test.js`: G1", "test.js`: G2"],
    ["the spacing of code", "cap: 900", "  cap: 900"],
    ["a bullet made a task", "- Changing", "- [ ] Changing"],
    ["backticks", "daily rate", "`daily` rate"],
    ["a quotation", "It grows.", "> It grows."],
  ])("keeps an edit of %s", ([, before, after]) => {
    const plan = feePlan({ background: "It grows.\n\n```yaml\nfees:\ncap: 900\n```" });
    expect(compose(compose("", { plan }).replace(before, after), { plan })).toContain(after);
  });

  it("with no seal, tells our blocks by the stamp in each section that people have only added to", () => {
    const edited = compose("The report.")
      .replace("daily rate.", "$&\n- Theirs")
      .replace("None.", "Ask Dana.");
    const { text, conflicts } = composition(edited, { plan: second, seals: [] });
    expect([
      text.match(/daily rate|Theirs|Refunds|report|no limit|new reading|Add a case|Dana/g),
      conflicts,
    ]).toEqual([["Refunds", "Theirs", "report", "new reading", "Dana"], []]);
  });

  it("leaves alone a person's remarks that start like our entries", () => {
    const theirs = ["* **Test**: on Safari", "* **Rollback**: call ops first"];
    const body = compose(compose(`One.\n\n### Test Strategy\n\n${theirs[0]}\n\n## Notes\n\n${theirs[1]}`), {
      plan: second,
    });
    for (const remark of theirs) expect(body).toContain(remark);
  });

  it("keeps a line of ours once a person has reworded it", () => {
    expect(compose(compose("").replace("with no limit", "on purpose"), { plan: second })).toContain(
      "on purpose",
    );
  });

  it("keeps a tick on a reworded goal, and keeps a ticked goal that the new plan drops", () => {
    const goal = (behavior) => ({ path: FEE_FILE, symbol: "lateFee", behavior });
    const first = compose("", {
      plan: feePlan({ goals: [goal("Stops at the price of the book."), goal("Is 0 for 2 days.")] }),
    });
    const plan = feePlan({ goals: [goal("Is 0 for 3 days."), goal("Stops at the book's price.")] });
    const { goals } = parsePlan(compose(rewriteAsLinear(first.replaceAll("[ ]", "[x]")), { plan })).plan;
    expect(goals.map(({ behavior, done }) => [behavior, done])).toEqual([
      ["Is 0 for 3 days.", undefined],
      ["Stops at the book's price.", true],
      ["Is 0 for 2 days.", true],
    ]);
  });
});

it("tests follow their goals when a person deletes one", () => {
  const goals = ["a", "b"].map((symbol) => ({ path: FEE_FILE, symbol, behavior: "Works." }));
  const body = compose("", {
    plan: feePlan({ goals, tests: { ...feePlan().tests, cases: [{ path: "t.js", goals: [1, 2] }] } }),
  });
  expect(parsePlan(body.replace(/.*\*\*G1\*\*.*\n/, "")).plan.tests.cases).toEqual([
    { path: "t.js", goals: [1] },
  ]);
});

function planWithEveryField() {
  const { goals, steps } = soundPlan();
  const moved = { path: "src/calendar.js", to: "src/dates/calendar.js" };
  return soundPlan({
    goals: [
      { ...goals[0], covers: [1, 2] },
      {
        path: moved.to,
        symbol: "",
        behavior: "Holds the date helpers.",
        check: "Nothing imports the old path.",
      },
    ],
    steps: [step(moved.path, "move", { to: moved.to, also: ["src/**/*.js"] }), ...steps],
    deferred: [{ requirement: 3, reason: "It needs a new screen." }],
    rollback: "Revert it.",
  });
}
