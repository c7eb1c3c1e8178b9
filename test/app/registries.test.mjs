// What is derived from the registries, and what cannot be and is held to them here.
import { expect, it, onTestFinished, vi } from "vitest";
import manifest from "../../package.json";
import { App } from "../../src/app/app";
import { jobNamed, JOBS } from "../../src/app/jobs";
import { MODEL_PROVIDERS } from "../../src/app/models";
import { TRACKERS } from "../../src/app/trackers";
import { terminalFront } from "../../src/cli/terminal";
import { combineSettings } from "../../src/store/settings";
import { plannedSample } from "../support/runs.mjs";
import { call } from "../support/services.mjs";

const { commands, menus } = manifest.contributes;
const jobCommands = JOBS.flatMap((job) => job.commands);
const services = [...TRACKERS, ...MODEL_PROVIDERS];

it("the manifest lists each command that a job or a provider declares, once", () => {
  const declared = [
    ...jobCommands.map(({ id }) => id),
    ...services.flatMap((one) => Object.values(one.commands ?? {})),
  ];
  const listed = commands
    .map(({ command }) => command.replace("planTicket.", ""))
    .filter((id) => declared.includes(id));
  expect(listed.sort()).toEqual(declared.sort());
});

it("the manifest's menu of a ticket is the one that the jobs declare", () => {
  const ROWS = {
    tickets: "/^ticket/",
    planned: "/^ticket-planned/",
    "tickets-and-folders": "/^(ticket|folder)/",
  };
  const declared = jobCommands
    .filter(({ menu }) => menu)
    .map(({ id, menu }) => ({
      command: `planTicket.${id}`,
      when: `view == planTicket.tickets && viewItem =~ ${ROWS[menu.rows]}`,
      group: menu.group,
    }));
  const listed = menus["view/item/context"]
    .filter(
      ({ command, group }) =>
        !group.startsWith("inline") && jobCommands.some(({ id }) => command === `planTicket.${id}`),
    )
    .map((entry) => ({ ...entry, group: entry.group.replace(/@.*/, "") }));
  expect(new Set(listed)).toEqual(new Set(declared));
});

it("each job loads the playbook of its name", async () => {
  const playbooks = await Promise.all(JOBS.map((job) => job.load({})));
  expect(playbooks.map(({ name }) => name)).toEqual(JOBS.map(({ name }) => name));
});

it("a plan's test command sees no provider's secret", async () => {
  const project = await plannedSample();
  const variables = services.flatMap(({ credentials }) => Object.values(credentials));
  const keys = variables
    .map(({ variable }) => variable)
    .filter((name) => /KEY|TOKEN|SECRET|PASSWORD/.test(name));
  onTestFinished(() => vi.unstubAllEnvs());
  for (const name of [...keys, "PROBE"]) vi.stubEnv(name, "visible");
  vi.stubEnv("PLAN_TICKET_HOME", project.home);
  const script = `console.log("saw", Object.keys(process.env).filter((name) => process.env[name] === "visible") + ".")`;
  project.write({
    "probe.cjs": script,
    "package.json": JSON.stringify({ scripts: { test: "node probe.cjs" } }),
  });

  const app = new App(terminalFront({ options: {}, user: {}, settings: combineSettings({}, {}), call }));
  const job = jobNamed("verify");
  const run = await app.openRun({
    root: project.root,
    tracker: "local",
    job,
    reference: "SHELF-1",
    onState() {},
  });
  await run.start();
  await run.dispatch({ type: "runCommand", command: run.state.review.command });
  expect([keys.length > 3, run.state.commandRun.output]).toEqual([
    true,
    expect.stringContaining("saw PROBE."),
  ]);
});
