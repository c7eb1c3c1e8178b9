import { expect, it } from "vitest";
import { commandLine } from "../../src/core/identifier";
import { sampleProject } from "../support/folders.mjs";
import { feePlan } from "../support/plans.mjs";
import { reviewing, saved } from "../support/runs.mjs";

const PATH = ".tickets/SHELF-1.md";

function sampleWith(ticket) {
  const project = sampleProject();
  project.write({ [PATH]: ticket });
  return project;
}

it("no-break spaces hide no heading and no criterion", async () => {
  const text =
    "# Cap lateFee\n\nIt grows.\n\n## Acceptance criteria\n\n- [ ] It stops.\n- [ ] Members see it.\n";
  const { review } = (await reviewing(sampleWith(text.replaceAll(" ", "\u00a0")), { plan: feePlan() })).state;
  expect(review.requirements.map(({ text }) => text.normalize("NFKC"))).toEqual([
    "It stops.",
    "Members see it.",
  ]);
});

it("the sections that Backlog.md marks stay where it finds them", async () => {
  const body =
    "## Description\n\n<!-- SECTION:DESCRIPTION:BEGIN -->\nCap it.\n<!-- SECTION:DESCRIPTION:END -->\n";
  const project = sampleWith(`---\ntitle: Cap lateFee\n---\n\n${body}`);
  await saved(project, { plan: feePlan() });
  expect(project.read(PATH)).toContain(`---\n\n${body}\n## Goals`);
});

it("a command to paste quotes a ticket's name if it must", () =>
  expect(["#7", "ENG-1", "task-7 - Mia's"].map((name) => commandLine("undo", name))).toEqual([
    "plan-ticket undo 7",
    "plan-ticket undo ENG-1",
    String.raw`plan-ticket undo 'task-7 - Mia'\''s'`,
  ]));
