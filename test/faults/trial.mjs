// One world, in which a job is saved and undone while faults strike.
import { cpSync, readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileAuthor } from "../../src/authoring/author";
import { undo, undoGroup } from "../../src/writes/undo";
import { planPlaybook } from "../../src/playbooks/plan";
import { lastGroupOf } from "../../src/store/save-group";
import { LocalTracker } from "../../src/trackers/local/tracker";
import { findTicket } from "../../src/trackers/tracker";
import { reviewing, triaged } from "../support/runs.mjs";
import { call } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";
import { watchWrites } from "./disk.mjs";
import { PATHS } from "./paths.mjs";

export const REMARK = "A colleague was here";
const READS = ["Ticket", "getIssue"];
const ENOSPC = Object.assign(new Error("ENOSPC: no space left on device, write"), { code: "ENOSPC" });

export class Trial {
  /** The requests and disk writes of the attempt that was watched, in order. */
  steps = { request: [], disk: [] };
  /** Set once the colleague has written. */
  edit;
  isDown = false;
  isFull = false;

  static async of(trackerName, pathName, result) {
    const path = PATHS[pathName];
    const world = await worldOf(trackerName, {
      labels: path.labels,
      description: "The late fee has no limit.",
    });
    // Neither history nor other tickets bear on a save, and each would cost time.
    rmSync(join(world.project.root, ".git"), { recursive: true });
    for (const name of readdirSync(join(world.project.root, ".tickets")).filter(
      (file) => file !== "SHELF-1.md",
    )) {
      rmSync(join(world.project.root, ".tickets", name), { recursive: true });
    }
    world.project.write({ ".gitignore": "PLANS.md" });
    if (path.isBatch) world.colleague.file("Count a late fee by days");
    await path.before?.(world);
    return Object.assign(new Trial(), { world, path, result });
  }

  /** A new process, taken as far as the review. */
  open(claude) {
    const { project, service, request } = this.world;
    const { playbook = planPlaybook, team, isRequest, isBatch } = this.path;
    if (isBatch) return triaged(project, { service, file: true, takesSuggestions: true });
    const author = this.result && fileAuthor("result", this.result);
    const quick = author ? { ...playbook, searches: false } : playbook;
    return reviewing(project, {
      service,
      team,
      claude,
      author,
      playbook: quick,
      reference: isRequest ? request("Make fees fair") : undefined,
    });
  }

  /** Resolves to what the user is told: a failure, or the warnings of a save that is done. */
  async save(faults = []) {
    const session = await this.open();
    if (session.state.failure) return { failure: session.state.failure };
    const isKilled = await this.under(faults, session, () => session.dispatch({ type: "save" }));
    const { failure, outcome, board } = session.state;
    const failedRow = board?.rows.find(({ status }) => status === "failed");
    if (isKilled) return { failure: { kind: "killed" } };
    this.undoBy ??= outcome?.undoBy;
    return {
      failure: failure ?? (failedRow && { kind: "failed", message: failedRow.note }),
      warnings: outcome?.warnings ?? [],
    };
  }

  /** As `plan-ticket undo` does it. */
  async undo(faults = []) {
    const { project, service } = this.world;
    const stop = new AbortController();
    const writer = {
      tracker: service?.connect() ?? new LocalTracker(project.root),
      home: project.home,
      call: { signal: stop.signal },
    };
    let failure;
    const work = async () => {
      const group =
        this.undoBy.endsWith(".md") && (await lastGroupOf(project.home, project.root, this.undoBy));
      if (group === undefined) return;
      await (group
        ? undoGroup(group, writer, {})
        : undo(await findTicket(writer.tracker, this.undoBy, writer.call), writer));
    };
    const isKilled = await this.under(faults, { dispatch: () => stop.abort() }, () =>
      work().catch((error) => (failure = error)),
    );
    return { failure: isKilled ? { kind: "killed" } : failure, warnings: [] };
  }

  /** Does the work while each fault strikes at its step. Resolves to whether the process was killed. */
  async under(faults, session, work) {
    const { service, project } = this.world;
    const steps = (this.steps = { request: [], disk: [] });
    const faultAt = (place) =>
      faults.find((fault) => fault.place === place && fault.index === steps[place].length - 1)?.kind;
    const folders = [project.home, project.root];
    let isKilled = false;

    // To be killed is to leave the disk as it is now. What the process still writes as it is cancelled is thrown away.
    const kill = () => {
      if (isKilled) return;
      isKilled = this.isDown = true;
      for (const folder of folders) copyLive(folder, `${folder}.left`);
      void session.dispatch({ type: "cancel" });
    };
    service?.intercept((request) => {
      if (this.isColleague) return undefined;
      if (this.isDown) return service.faults.serverError;
      steps.request.push(request);
      this.follow(request);
      return this.requestFault(faultAt("request"), kill);
    });
    const stopWatching = watchWrites(project.outside(""), async (write, path) => {
      if (this.isColleague || isKilled) return write();
      steps.disk.push({ name: path.slice(project.outside("").length).split("/")[2] });
      const kind = faultAt("disk");
      if ((this.isFull ||= kind === "full disk")) throw ENOSPC;
      if (kind === "edit") await this.interfere();
      await write();
      if (kind === "kill after") kill();
    });
    await work();
    stopWatching();
    service?.intercept(undefined);
    this.isDown = this.isFull = false;
    for (const folder of isKilled ? folders : []) {
      rmSync(folder, { recursive: true, force: true });
      copyLive(`${folder}.left`, folder);
    }
    return isKilled;
  }

  /** While the colleague's line is still there, counts our requests, and notes whether one of them read it. */
  follow(request) {
    const { workspace, repository, site } = this.world.service;
    const hasRemark = ({ body, description, trashed }) =>
      !trashed && JSON.stringify(body ?? description ?? "").includes(REMARK);
    if (!this.edit || !(workspace ?? repository ?? site).issues.some(hasRemark)) return;
    this.edit.requests++;
    this.edit.isRead ||= READS.includes(request.name) && this.edit.names.includes(idIn(request));
  }

  requestFault(kind, kill) {
    const { faults } = this.world.service;
    const goDown = (response) => {
      this.isDown = true;
      response.destroy();
    };
    return {
      "rate limit": faults.rateLimit,
      "5xx": faults.serverError,
      hang: faults.hang,
      "lost reply": faults.lostReply,
      outage: goDown,
      "lost reply, then outage": (response, perform) => perform().then(() => goDown(response)),
      "kill before": (response) => (kill(), response.destroy()),
      "kill after": (response, perform) => perform().then(() => (kill(), response.destroy())),
      edit: (_response, _perform, proceed) => this.interfere().then(proceed),
    }[kind];
  }

  /** A colleague adds a line and a comment to the job's ticket or, if it has none, to the newest that there is. */
  async interfere() {
    const { tracker, id } = this.world;
    this.isColleague = true;
    const all = await tracker.find({}, call);
    const [newest] = all.sort((left, right) =>
      right.identifier.localeCompare(left.identifier, "en", { numeric: true }),
    );
    const ticket = await tracker.get(this.path.isRequest ? newest.id : id, call);
    await tracker.update(ticket, { description: `${REMARK}.\n\n${ticket.description}` }, call);
    await tracker.addComment(
      ticket,
      { id: "0b6f7e52-3f0e-4c53-8a58-0d6a4c1f9a11", body: `${REMARK} too.` },
      call,
    );
    this.edit = {
      id: ticket.id,
      names: [ticket.id, ticket.identifier, ticket.identifier.slice(1)],
      requests: 1,
      isRead: false,
    };
    this.isColleague = false;
  }
}

function idIn({ variables, params = {} }) {
  return variables?.id ?? params.number ?? params.issue;
}

/** Without locks, which the next process takes over once they are stale. A file may vanish while it is copied. */
function copyLive(from, to) {
  for (let attempt = 1; ; attempt++) {
    try {
      rmSync(to, { recursive: true, force: true });
      return cpSync(from, to, { recursive: true, filter: (path) => !path.endsWith(".lock") });
    } catch (error) {
      if (error.code !== "ENOENT") throw error;
      if (attempt === 5) return undefined;
    }
  }
}
