import { expect, it } from "vitest";
import { criteriaOf } from "../../../src/core/plan/criteria";

const criteria = (description, ...bodies) =>
  criteriaOf({ description, comments: bodies.map((body) => ({ body, author: "Mia" })) }).map(
    ({ text, isDone }) => (isDone ? "done: " : "") + text,
  );

it.for([
  [
    "It should stop.\n\n## Acceptance criteria\n\n1. Cap it\n2. Do not change the rate\n\n## Links\n\n- [ ] Ask",
    ["Cap it", "Do not change the rate"],
  ],
  ["**AC**\n- Cap it\n- ~~Say so~~\n- [x] Log it", ["Cap it", "done: ~~Say so~~", "done: Log it"]],
  ["It grows.\nDone when:\n* Cap it", ["Cap it"]],
  ["## 완료 조건\n\n- 상한을 둔다\n- 알린다", ["상한을 둔다", "알린다"]],
  ["- [ ] Cap it\n- [ ] Say so\n\n### Checklist\n\n- [ ] Tests pass", ["Cap it", "Say so"]],
  [
    "It grows. It must stop at the price. The mail should say so.",
    ["It must stop at the price.", "The mail should say so."],
  ],
  [
    "## Acceptance criteria\n### API\n- Cap it\n### UI\n- Say so\n### Out of scope\n- Refunds\n## Plan B\n- Wait",
    ["Cap it", "Say so"],
  ],
  ["AC1: Cap it\nAC2: Say so", ["AC1: Cap it", "AC2: Say so"]],
  ["The fee should:\n- stop\n- be shown", ["stop", "be shown"]],
  ["h3. Acceptance Criteria\n• Cap it\n• Say so", ["Cap it", "Say so"]],
  [
    "## Requirements\n\n| Id | What |\n|-|-|\n| R1 | Cap it |\n| R2 | Say so |",
    ["R1 · Cap it", "R2 · Say so"],
  ],
  ["It grows.\n\n- [ ] I am willing to send a pull request", []],
])("numbers the requirements of %j", ([description, expected]) =>
  expect(criteria(description)).toEqual(expected),
);

it("adds what comments demand, after the description's", () =>
  expect(
    criteria("- [ ] Cap it", "Please have a look.", "I should know by Friday.", "Gifts must be free."),
  ).toEqual(["Cap it", "Gifts must be free."]));

it("cuts a very long checklist", () =>
  expect(criteria(Array.from({ length: 500 }, (_, index) => `- [ ] Item ${index}`).join("\n"))).toHaveLength(
    40,
  ));
