import { expect, it } from "vitest";
import { checkRequirements, traceRequirements } from "../../../src/core/checks/requirements";
import { criteriaOf } from "../../../src/core/plan/criteria";
import { criteriaOfSaved } from "../../../src/core/plan/earlier-numbering";
import { requirementsIn } from "../../../src/core/plan/requirements";

const ticketOf = (description) => ({ description, comments: [] });

/** A draft's goals and the numbered requirements must agree. */
function expectRequirements(description, expected) {
  expect(requirementsIn(description).wanted).toEqual(expected);
  expect(criteriaOf(ticketOf(description)).map(({ text }) => text)).toEqual(expected);
}

it.for([
  "### Proposed solution\n\n_No response_",
  "### Expected behaviour\n\nN/A\n\n### Acceptance criteria\n\n- None\n- TBD",
  "### Expected behaviour\n\n```shell\n\n```",
  "Expected result: n/a",
  "### Participation\n\n- [ ] I am willing to send a pull request\n- [ ] Keep me posted",
  "- [ ] I have searched the open issues\n- [ ] I agree to follow the Code of Conduct\n- [ ] I’m using the latest release",
  "- [ ] Yes, I'd like to help\n- [ ] I want to implement this myself",
  "- [ ] Searched for duplicates\n- [ ] This is not a support question",
  "I would like to submit a PR for this. Please let me know.",
  "### Checklist\n\n- [ ] I ran the doctor\n- [ ] Docs updated",
  "### Environment\n\n- [ ] Windows\n- [x] Linux",
  "**Expected behaviour**\n\n- OS: macOS 15\n- Shelf version: 2.1",
  "Steps to reproduce:\n1. You need to borrow a book\n2. Wait",
  "### How to reproduce\n\nYou must be signed in. Please open the loans page.",
  "## Acceptance criteria\n\n- [ ] Criterion 1\n- [ ] Criterion 2",
  "## Acceptance criteria\n\n- [ ] <!-- one result to a line -->\n- [ ] [Describe the result]\n- [ ] ...",
  "As a [role], I want [feature] so that [benefit].",
  "__Expected behaviour__\nA clear and concise description of what you expected.",
  "**Is it about a problem that you have had with a loan or with a fee? Please describe.**\nIt grows.",
  "### Alternative solutions\n\nWe should have had no fees.",
  "h3. Steps to reproduce\n# You need to sign in\n\nh3. Expected result\n_Describe what should happen here_",
  "### 기대 동작\n\n없음\n\n### 확인 사항\n\n- [ ] 중복 이슈를 검색했습니다\n- [ ] 행동 강령에 동의합니다\n- [ ] PR을 보낼 의향이 있습니다",
  "### 기대하는 동작\n\n기대하는 동작을 간단히 설명해 주세요.\n\n### 재현 방법\n\n1. 먼저 로그인이 필요합니다",
])("finds no requirement in %j", (description) => expectRequirements(description, []));

it.for([
  ["### Expected behaviour\n\nThe fee stops.\n\n### Solution\n\n_No response_", "The fee stops."],
  ["### Expected behaviour\r\n\r\n<!-- Be brief -->The fee stops.\r\nOS: Linux", "The fee stops."],
  ["*Expected result:*\nThe fee stops.\n*Actual result:*\nIt grows.", "The fee stops."],
  ["h3. Acceptance criteria\n# Cap it", "Cap it"],
  ["### Checklist\n\n- [x] I searched for duplicates\n- [ ] Cap the fee", "Cap the fee"],
  ["### Steps to reproduce\n\nWait a year. The fee should stop.", "The fee should stop."],
  ["### 기대 동작\n\n책값에서 멈춘다.\n\n### 환경\n\n- 버전: 2.1", "책값에서 멈춘다."],
])("finds only the reporter's requirement in %j", ([description, text]) =>
  expectRequirements(description, [text]),
);

it.for([
  ["", "As a member, I want the fee to stop."],
  ["", "I want to open a pull request from the panel."],
  ["", "I want to fix this so that the fee stops."],
  ["", "Please include the fee in the reminder."],
  ["", "I tried it twice, and it should stop."],
  ["", "연체료 문서를 작성해 주세요."],
  ["- [ ] ", "I want to see the cap"],
  ["- [ ] ", "Update to the latest version of the mailer"],
  ["- [ ] ", "Describe the cap in the README"],
  ["## Acceptance criteria\n\n- ", "I am sent to the loans page"],
  ["## Acceptance criteria\n\n- ", "Version: shown in the footer"],
  ["- [ ] ", "I checked out a book and see the cap"],
  ["## Before release\n\n- [ ] ", "Check that the docs mention the cap"],
  ["## Logs\n\n- [ ] ", "Log each capped fee"],
  ["## Environment\n\n- [ ] ", "Add the cap to production"],
  ["## Prerequisites\n\n- [ ] ", "Add a price to each book"],
  ["## Environment variables\n\n- ", "`CAP` must be read at start"],
  ["## Expected behaviour\n\n", "`None`"],
  ["## Expected behaviour\n\n", "It keeps `<!-- more -->` in the text."],
])("keeps %j %j", ([before, text]) => expectRequirements(before + text, [text]));

const FORM = ticketOf("### Solution\n\n_No response_\n\n### Notes\n\nIt must stop. It must say so.");
const covering = (...numbers) => ({ goals: numbers.map((number) => ({ covers: [number] })) });

it.for([
  ["that counted the template's text", covering(2, 3)],
  ["that deferred it", { ...covering(2, 3), deferred: [{ requirement: 1, reason: "Empty." }] }],
  ["that did not count it", covering(1, 2)],
])("a saved plan %s covers the same requirements", ([, plan]) => {
  const criteria = criteriaOfSaved(plan, FORM);
  expect(checkRequirements(plan, criteria)).toEqual([]);
  expect(traceRequirements(plan, criteria)).toEqual([
    { text: "It must stop.", goals: [1] },
    { text: "It must say so.", goals: [2] },
  ]);
});

it("a saved plan that leaves a requirement out is still told so", () =>
  expect(checkRequirements(covering(1), criteriaOfSaved(covering(1), FORM))).toMatchObject([
    { message: expect.stringContaining("It must say so.") },
  ]));
