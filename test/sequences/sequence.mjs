// One ticket, planned by a user and a model while a colleague works on it, in an order that a seed decides.
import { once } from "node:events";
import { tally } from "../../src/core/collections";
import { Failure } from "../../src/core/failure";
import { FEE_FILE } from "../support/plans.mjs";
import { newRun } from "../support/runs.mjs";
import { call } from "../support/services.mjs";
import { worldOf } from "../support/worlds.mjs";
import { asPlan, Hands, randomFrom, tokensIn } from "./hands.mjs";

const IN_REVIEW = [
  "edit",
  "edit",
  "edit",
  "revise",
  "revise",
  "cancel",
  "tick",
  "reload",
  "colleague",
  "colleague",
  "commit",
  "save",
  "save",
  "fail",
];
const ONCE_SAVED = ["undo", "planAgain", "planAgain", "colleague", "colleague", "commit"];

/** Resolves to what was done and counted, and to the `fault` if a promise was broken. */
export async function play(tracker, seed, project) {
  const random = randomFrom(seed);
  const hands = new Hands(random);
  const description = hands.description();
  const world = await worldOf(tracker, { description, project });
  if (world.linear) world.linear.workspace.mentions = random.pick(["links", "tags"]);
  const sequence = new Sequence(world, hands, description, tracker !== "jira");
  const steps = [];
  try {
    await sequence.planAgain();
    for (const length = 3 + random.below(6); steps.length < length;) {
      steps.push(random.pick(sequence.isSaved ? ONCE_SAVED : IN_REVIEW));
      await sequence[steps.at(-1)]();
    }
    await sequence.finish();
    return { steps, counts: sequence.counts };
  } catch (error) {
    return {
      steps,
      counts: sequence.counts,
      fault: `${tracker} ${seed} (${steps.join(", ")}): ${error.message}`,
    };
  } finally {
    await sequence.run?.close();
    await world.service?.close();
    world.project.remove();
  }
}

class Sequence {
  counts = { saves: 0, conflicts: 0, refusals: 0 };
  /** People's tokens that may not go, and those that the user has chosen to overwrite. */
  owed = new Set();
  overwritten = new Set();
  /** Passages of ours of which the user chose to keep two versions. */
  doubled = new Set();
  cancelled = [];
  codeVersion = 0;

  constructor(world, hands, description, canPaste) {
    Object.assign(this, { world, hands, canPaste, random: hands.random });
    this.note("", description);
    this.tracker = Object.assign(Object.create(world.tracker), {
      update: async (...parameters) => {
        const fault = this.nextFault;
        this.nextFault = undefined;
        const stored = fault === "refused" ? undefined : await world.tracker.update(...parameters);
        if (fault) throw new Failure("network", "The connection broke.");
        return stored;
      },
    });
  }

  get isSaved() {
    return this.run.state.stage === "saved";
  }

  async planAgain() {
    await this.open("start");
  }

  async reload() {
    await this.open(this.random.pick(["start", "restore"]));
  }

  async edit() {
    await this.settleConflicts();
    const { text } = this.run.state.review;
    const edited = this.hands.edited(text, this.canPaste);
    this.note(text, edited);
    await this.run.dispatch({ type: "editText", text: edited });
  }

  revise() {
    return this.run.dispatch({ type: "revise", request: "Improve it" });
  }

  async cancel() {
    const request = `Never mind ${this.cancelled.length}`;
    this.onAsked = () => void this.run.dispatch({ type: "cancel" });
    await this.run.dispatch({ type: "revise", request });
    this.onAsked = undefined;
    this.cancelled.push(request);
  }

  tick() {
    const id = this.random.pick(["description", "comment", "comment", "state", "priority"]);
    return this.run.dispatch({ type: "tick", id, isTicked: this.run.state.review.unticked.includes(id) });
  }

  async colleague() {
    const { world, random } = this;
    const ticket = await world.ticket();
    if (random.chance(0.15)) return world.colleague.comment(this.hands.sentence("remark"));
    if (random.chance(0.15) && !this.isSaved && !this.hasBrokenOff) {
      if (ticket.estimate !== 8) this.theirEstimate = 8;
      return world.tracker.update(ticket, { estimate: 8 }, call);
    }
    const edited = this.hands.edited(ticket.description, this.canPaste);
    this.note(ticket.description, edited);
    world.colleague.describe(world.linear?.workspace.rewrite(edited) ?? edited);
  }

  commit() {
    const { project } = this.world;
    const path = this.random.pick([FEE_FILE, "README.md"]);
    if (path === FEE_FILE) this.codeVersion++;
    project.write({ [path]: `${project.read(path)}\n// Changed.\n` });
    if (this.random.chance(0.7)) project.commit();
  }

  async fail() {
    this.nextFault = this.random.pick(["refused", "lost"]);
    await this.save();
    this.nextFault = undefined;
  }

  async save(mayReload = true) {
    await this.settleConflicts();
    const { run, world } = this;
    const [{ review }, before] = [run.state, await world.ticket()];
    await run.dispatch({ type: "save" });
    const [{ failure }, after] = [run.state, await world.ticket()];
    const isWritten = after.description !== before.description;
    if (isWritten || (!failure && !review.unticked.includes("description"))) {
      this.judge(review, after, isWritten);
    }
    if (review.unticked.includes("description") && !this.hasBrokenOff) {
      check(
        !isWritten && after.comments.length === before.comments.length,
        "An unticked plan was saved or announced.",
      );
    }
    check(after.estimate === (this.theirEstimate ?? after.estimate), "A colleague's estimate was replaced.");
    this.hasBrokenOff = failure ? this.hasBrokenOff || failure.kind === "network" : false;
    if (!failure) this.theirEstimate = undefined;
    if (!failure || failure.kind === "network") return;
    check(["conflict", "outdated"].includes(failure.kind), failure.message);
    this.counts.refusals++;
    this.lastRefusal = JSON.stringify(failure);
    if (mayReload && this.random.chance(0.3)) return this.reload();
    await run.dispatch({ type: "retry" });
    await this.reachReview();
  }

  undo() {
    return this.run.dispatch({ type: "undo" });
  }

  /** Whatever has happened, the user can still get a plan saved. */
  async finish() {
    if (this.isSaved) await this.planAgain();
    for (let tries = 0; !this.isSaved; tries++) {
      check(tries < 4, `It cannot be saved: ${this.lastRefusal}`);
      await this.run.dispatch({ type: "tick", id: "description", isTicked: true });
      await this.save(false);
    }
  }

  judge(review, { description: stored }, isWritten) {
    this.counts.saves++;
    check(
      this.world.tracker.isSameText(stored, review.text),
      `What was stored is not what was shown:\n${stored}\n\nShown:\n${review.text}`,
    );
    const going = tokensIn(String(review.going ?? review.before)).filter((token) =>
      this.overwritten.has(token),
    );
    for (const token of going) this.owed.delete(token);
    const present = tokensIn(stored);
    const lost = [...this.owed].filter(
      (token) => !(token.startsWith("~~") ? isStruck(token, stored) : present.includes(token)),
    );
    check(lost.length === 0, `Lost ${lost}:\n${stored}`);
    const ours = [
      ...tokensIn(withoutAdopted(stored), "ours"),
      ...(stored.match(/with Plan Ticket|\*\*(G\d+|Command)\*\*|Add a case/g) ?? []),
    ];
    const twice = tally(ours).filter(([token, count]) => count > 1 && !this.doubled.has(token));
    check(twice.length === 0, `Twice ${twice.map(([token]) => token)}:\n${stored}`);
    check(
      !isWritten || this.hasBrokenOff || this.writtenFor === this.codeVersion,
      "An outdated plan was saved.",
    );
  }

  async open(how) {
    await this.run?.close();
    const service = { reference: this.world.service?.reference, connect: () => this.tracker };
    this.run = newRun(this.world.project, {
      service,
      author: { id: "model", kind: "model", write: this.write },
    });
    await this.run[how]();
    await this.reachReview();
  }

  /** A ticket that has grown meanwhile gets the question that a long one would have got. */
  async reachReview() {
    if (this.run.state.stage === "existing") {
      const choice = this.random.pick(["Append", "Overwrite"]);
      if (choice === "Overwrite") this.overwritten = new Set(tokensIn(this.run.state.ticket.description));
      await this.run.dispatch({ type: "answer", answers: { Existing: [choice] } });
    }
    if (!this.run.state.review) await this.run.dispatch({ type: "retry" });
    check(this.run.state.review, `It does not open: ${this.run.state.failure?.message}`);
  }

  write = async ({ job, revision }) => {
    const { signal } = job.repository;
    if (this.onAsked) {
      const aborted = once(signal, "abort");
      this.onAsked();
      await aborted;
      signal.throwIfAborted();
    }
    check(
      !this.cancelled.some((request) => revision?.requests.includes(request)),
      "A cancelled revision was sent.",
    );
    const read = revision?.edits?.text ?? job.ticket.description;
    this.plan = this.plan ? this.hands.revised(this.plan, read) : this.hands.firstPlan();
    this.writtenFor = this.codeVersion;
    return { result: asPlan(this.plan) };
  };

  /** The user reads both versions, so the one that they reject was shown as going. */
  async settleConflicts() {
    for (let conflict; (conflict = this.run.state.review.conflicts?.find(({ resolution }) => !resolution));) {
      const { id, current, incoming } = conflict;
      const resolution = this.random.pick(["current", "incoming", ...(current && incoming ? ["both"] : [])]);
      if (resolution === "both") {
        for (const token of tokensIn(current + incoming, "ours")) this.doubled.add(token);
      } else this.note(...(resolution === "current" ? [incoming, current] : [current, incoming]), false);
      this.counts.conflicts++;
      await this.run.dispatch({ type: "resolve", id, resolution });
    }
  }

  /** What a person adds is owed, and what they take out is not. */
  note(before, after, isTyped = true) {
    const marksIn = (text) => [...tokensIn(text), ...(text.match(/~~The ours\d+/g) ?? [])];
    const [had, has] = [marksIn(before), marksIn(after)];
    for (const token of had.filter((one) => !has.includes(one))) this.owed.delete(token);
    if (isTyped) for (const token of has.filter((one) => !had.includes(one))) this.owed.add(token);
  }
}

/** A passage that a person has both moved and changed is theirs, and ours may then stand beside it. */
const withoutAdopted = (text) =>
  text.replace(/^## Later .*\n[^#]*/gm, (section) => section.replace(/^.*(said|~~).*/gm, ""));

const isStruck = (mark, text) => new RegExp(`${mark}\\b`).test(text);

function check(holds, fault) {
  if (!holds) throw new Error(fault);
}
