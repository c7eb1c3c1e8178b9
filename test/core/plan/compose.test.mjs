import { describe, expect, it } from "vitest";
import { phrasesFor } from "../../../src/core/phrases";
import { composeBody, hasSubstantialBody } from "../../../src/core/plan/compose";
import { parsePlan } from "../../../src/core/plan/parse";
import { rewriteAsLinear } from "../../stand-ins/linear/markdown.mjs";
import { FEE_FILE, feePlan, step } from "../../support/plans.mjs";

const COMMIT = "0123456789abcdef0123456789abcdef01234567";

function compose(body, { plan = feePlan(), mode = "append", language = "en", template } = {}) {
  return composeBody({ plan, body, mode, commit: COMMIT, phrases: phrasesFor(language), template });
}

const headingsOf = (body) => body.replace(/```[^]*?```/g, "").match(/^#+ .*/gm);
const between = (body, from, to) => body.slice(body.indexOf(from) + from.length, body.indexOf(to)).trim();

describe("a fresh plan", () => {
  // The snapshots are the stored format: tickets saved this way must always parse.
  it.for(["en", "ko"])("has its sections and stamp (%s)", async (language) => {
    await expect(compose("", { language, plan: feePlan({ rollback: "Revert it." }) })).toMatchFileSnapshot(
      `snapshots/plan-v1.${language}.md`,
    );
  });

  it("fits on one screen for a small change, and ends by naming the commit", () => {
    const lines = compose("").split("\n");
    expect(lines.length).toBeLessThan(40);
    expect(lines.at(-1)).toContain(COMMIT);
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
    ["our own plan", compose("One.\nTwo.\nThree."), false],
  ])("%s", ([, body, asks]) => expect(hasSubstantialBody(body)).toBe(asks));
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

  it("moves a goal or a step that a person added to into the Notes, once", () => {
    const edited = compose("")
      .replace("`priceCents`.", "`priceCents`.\n  - donated books too")
      .replace("- **Uses**: `daysOverdue`", "$&\n   - ask finance");
    const body = compose(compose(edited, { plan: second }), { plan: second });
    expect(
      between(body, "## Notes", "Planned with").match(/Edited by hand|donated books too|ask finance/g),
    ).toEqual(["Edited by hand", "donated books too", "Edited by hand", "ask finance"]);
    expect(parsePlan(body).plan.steps).toHaveLength(1);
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
