import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { chromium } from "playwright-core";
import { findChromium } from "../../../scripts/lib/setup.mjs";
import { serve } from "../http.mjs";
import { populate, readBack } from "./page.mjs";

const BACKENDS = {
  leveldb: "--disable-features=IdbSqliteBackingStore,IdbSqliteOnDiskRollout",
  sqlite: "--enable-features=IdbSqliteBackingStore",
};
const QUIET = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

/**
 * Stands in for Linear's desktop app: a real Chromium that writes a made-up cache and stays running.
 * `folder` links to its live files under the names that they would have for linear.app.
 */
export async function startLinearApp({ count, seed = 1, backend = "leveldb" }) {
  const scratch = mkdtempSync(join(tmpdir(), "linear-app-"));
  const server = await serve((_request, _body, response) =>
    response.writeHead(200, { "content-type": "text/html" }).end("<!doctype html>"),
  );
  const browser = await chromium.launchPersistentContext(join(scratch, "profile"), {
    executablePath: findChromium(),
    args: [...QUIET, BACKENDS[backend]],
  });
  const page = await browser.newPage();
  await page.goto(server.origin);
  const { main, models } = await page.evaluate(populate, { count, seed });

  const [real, folder] = [join(scratch, "profile", "Default", "IndexedDB"), join(scratch, "IndexedDB")];
  mkdirSync(folder);
  for (const name of readdirSync(real)) {
    symlinkSync(join(real, name), join(folder, name.replace(/^http_127\.0\.0\.1_\d+/, "https_linear.app_0")));
  }

  const readAll = async () => JSON.parse(await page.evaluate(readBack));
  return {
    folder,
    page,
    readAll,

    /** The links are followed by hand, since Node 24's `dereference` copies them as links. */
    copyTo(target) {
      for (const name of readdirSync(folder)) {
        cpSync(realpathSync(join(folder, name)), join(target, name), { recursive: true });
      }
    },

    /** The main workspace's records by model, as the page reads them. */
    async records() {
      const stores = Object.entries((await readAll())[main]).filter(([name]) => models[name]);
      return Object.fromEntries(stores.map(([name, records]) => [models[name], Object.values(records)]));
    },

    write: (model, { put = [], remove = [] }) =>
      page.evaluate(
        ([model, put, remove]) => {
          const transaction = window.app.database.transaction(window.app.storeOf[model], "readwrite");
          const store = transaction.objectStore(window.app.storeOf[model]);
          for (const record of put) store.put(record);
          for (const id of remove) store.delete(id);
          return new Promise((resolve) => (transaction.oncomplete = () => resolve()));
        },
        [model, put, remove],
      ),

    /** Waits until background compaction has stopped changing the files. */
    async settle() {
      const listing = () =>
        readdirSync(real, { recursive: true })
          .map((name) => `${name} ${statSync(join(real, name), { throwIfNoEntry: false })?.size}`)
          .join();
      for (let before; before !== listing(); await sleep(1000)) before = listing();
    },

    quit: () => browser.close(),

    async close() {
      await Promise.all([browser.close(), server.close()]);
      rmSync(scratch, { recursive: true, force: true, maxRetries: 5 });
    },
  };
}

/** Gives the Linear stand-in the workspace that the app has cached. */
export function serveAlike({ workspace }, records) {
  const { Organization, User, Team, WorkflowState, Project, Cycle, Issue } = records;
  const find = (among, id) => among.find((record) => record.id === id);
  const teams = Team.map((team) => ({
    ...workspace.team,
    ...team,
    states: WorkflowState.filter(({ teamId }) => teamId === team.id),
  }));
  const text = "As the server has it.";
  const joined = (record) => ({
    content: text,
    body: text,
    ...record,
    team: find(teams, record.teamId),
    teams: record.teamIds?.map((id) => find(teams, id)),
    project: find(Project, record.projectId),
    status: record.status ?? find(records.ProjectStatus, record.statusId),
    ...Object.fromEntries(["lead", "owner", "user"].map((role) => [role, find(User, record[`${role}Id`])])),
  });
  Object.assign(workspace, {
    users: User.map((user) => ({ email: "", ...user })),
    projects: Project.map(joined),
    labels: records.IssueLabel.map(joined),
    cycles: Cycle.map(joined),
    documents: records.Document.map(joined),
    projectMilestones: records.ProjectMilestone.map(joined),
    initiatives: records.Initiative.map(joined),
    projectUpdates: records.ProjectUpdate.map(joined),
    viewer: { ...User.find(({ displayName }) => displayName === "person0"), organization: Organization[0] },
    teams,
  });
  workspace.issues = Issue.map((issue) => ({
    ...issue,
    identifier: `${find(teams, issue.teamId).key}-${issue.number}`,
    url: "https://linear.app/acme",
    description: text,
    team: find(teams, issue.teamId),
    state: find(WorkflowState, issue.stateId),
    assignee: find(User, issue.assigneeId),
    project: find(Project, issue.projectId),
    cycle: find(Cycle, issue.cycleId),
    labels: [],
    comments: [],
  }));
}
