import { expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import { sampleProject } from "../support/folders.mjs";
import { DESCRIPTION, jiraWithTicket, linearWithTicket, TITLE } from "../support/services.mjs";

it("saves the plan on the branch's own Jira project, and on neither of two tickets", async () => {
  const [project, service] = [sampleProject(), await jiraWithTicket()];
  service.site.addProject("OPS_ENG");
  service.site.addIssue({ project: "OPS_ENG", summary: TITLE, description: DESCRIPTION });
  const planOn = (branch) => {
    project.git("switch", "-c", branch);
    return cli(project, ["plan", "--tracker", "jira", "--yes", "--json"], { service });
  };
  const before = structuredClone(service.issue);
  expect((await planOn("feature/OPS_ENG-1-late-fee")).json).toMatchObject({
    identifier: "OPS_ENG-1",
    saved: true,
  });
  expect(await planOn("ENG-1/OPS_ENG-1")).toMatchObject({
    code: 2,
    stderr: expect.stringMatching(/more than one ticket: ENG-1 .*, OPS_ENG-1 /),
  });
  expect(service.issue).toEqual(before);
});

it("plans for a Linear team whose key starts with a digit, in six requests", async () => {
  const [project, service] = [sampleProject(), await linearWithTicket()];
  const { workspace, requests } = service;
  workspace.addIssue({ team: workspace.addTeam("4U"), title: TITLE, description: DESCRIPTION });
  project.git("switch", "-c", "mia/4u-2-late-fee");
  const { json } = await cli(project, ["plan", "--tracker", "linear", "--yes", "--json"], { service });
  expect(json).toMatchObject({ identifier: "4U-2", saved: true });
  expect(requests.length).toBeLessThanOrEqual(6);
});

it("the branch that start makes for a local ticket of any name leads back to it", async () => {
  const project = sampleProject();
  project.write({ ".tickets/sh-1a2b.md": `# ${TITLE}\n\n${DESCRIPTION}\n` });
  await cli(project, ["plan", "sh-1a2b", "--yes"]);
  const started = await cli(project, ["start", "sh-1a2b", "--yes", "--json"]);
  const checked = await cli(project, ["check", "--json"]);
  expect([started.json.branch, checked.json.identifier]).toEqual([
    expect.stringMatching(/^\w+\/sh-1a2b-late-fee/),
    "sh-1a2b",
  ]);
});
