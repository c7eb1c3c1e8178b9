import { readdirSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { cli } from "../support/cli.mjs";
import { feePlan } from "../support/plans.mjs";
import { reviewing, saved } from "../support/runs.mjs";
import { sampleProject } from "../support/folders.mjs";
import { TRACKERS, worldOf } from "../support/worlds.mjs";

it.for(TRACKERS)(
  "of two windows and a terminal that save one %s ticket at once, one wins whole",
  async (name) => {
    const { project, service, ticket, id } = await worldOf(name);
    const plans = ["First", "Second", "Third"].map((word) => feePlan({ background: `${word} of three.` }));
    writeFileSync(project.outside("plan.json"), JSON.stringify(plans[2]));
    const windows = await Promise.all(plans.slice(0, 2).map((plan) => reviewing(project, { service, plan })));
    const flags = ["--yes", "--tracker", name, "--from", project.outside("plan.json")];
    const { description: before } = await ticket();

    // The windows save just as the terminal does. Where that cannot be seen, they save as it starts.
    let saving;
    const save = () => void (saving ??= Promise.all(windows.map((run) => run.dispatch({ type: "save" }))));
    if (service) service.intercept(({ isWrite }) => (isWrite ? save() : undefined));
    else save();
    const { code } = await cli(project, ["plan", service?.reference ?? id, ...flags], { service });
    await saving;

    const failures = windows.map(({ state }) => state.failure?.kind);
    expect(failures.filter((kind) => kind !== "conflict")).toEqual(service ? [] : [undefined]);
    const saves = failures.filter((kind) => !kind).length + Number(code === 0);
    const { description, comments } = await ticket();
    expect([description.match(/of three/g).length, comments.length > 0]).toEqual([1, true]);
    for (let count = 0; count < saves; count++) {
      await cli(project, ["undo", service?.reference ?? id, "--tracker", name], { service });
    }
    expect(await ticket()).toMatchObject({ description: before, comments: [] });
  },
);

it("a damaged journal is named with what to do, and the ticket is left as it is", async () => {
  const project = sampleProject();
  await saved(project, { plan: feePlan() });
  const planned = project.read(".tickets/SHELF-1.md");
  const folder = join(project.home, "journal");
  const entry = join(
    folder,
    readdirSync(folder, { recursive: true }).find((path) => path.endsWith(".json")),
  );
  writeFileSync(entry, '{"version": 1, "id');

  const { code, stderr } = await cli(project, ["undo", "SHELF-1"]);
  expect([code, project.read(".tickets/SHELF-1.md")]).toEqual([1, planned]);
  expect(stderr).toMatch(new RegExp(`${entry}[^]*damaged[^]*Move it away`));

  rmSync(entry);
  expect((await saved(project, { plan: feePlan({ background: "Again." }) })).state.stage).toBe("saved");
});
