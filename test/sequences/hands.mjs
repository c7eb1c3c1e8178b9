// What the model and people write. Every passage has a token that no other has, so that the judge can follow it
// with no help from the product's own parser: `ours7` for the model's, and `said7` for a person's.
import { FEE_FILE, FEE_TEST } from "../support/plans.mjs";

const WORDS = `fee loan member book shelf price cap day reminder hold report desk policy branch refund total
  calendar closed overdue paperback ledger receipt renewal notice`.split(/\s+/);

export const tokensIn = (text, kind = "said") => text.match(new RegExp(`${kind}\\d+`, "g")) ?? [];

/** Mulberry32, so that a sequence is known by its seed alone. */
export function randomFrom(seed) {
  let state = seed;
  const fraction = () => {
    state = (state + 0x6d2b79f5) | 0;
    let bits = Math.imul(state ^ (state >>> 15), 1 | state);
    bits = (bits + Math.imul(bits ^ (bits >>> 7), 61 | bits)) ^ bits;
    return ((bits ^ (bits >>> 14)) >>> 0) / 2 ** 32;
  };
  const below = (limit) => Math.floor(fraction() * limit);
  return { below, chance: (share) => fraction() < share, pick: (items) => items[below(items.length)] };
}

export class Hands {
  count = 0;
  /** The passage that was last changed. The next hand often goes there too, or the hands would seldom meet. */
  contested = "ours";

  constructor(random) {
    this.random = random;
  }

  sentence(kind, length = 6) {
    const words = Array.from({ length }, () => this.random.pick(WORDS));
    return `The ${kind}${++this.count} ${words.join(" ")}.`;
  }

  description() {
    const said = (length) => this.sentence("said", length);
    return this.random.pick([
      () => said(),
      () => `${said(30)}\n\n${said(30)}`,
      () => `${said()}\n\n## Non-goals\n\n- ${said()}\n\n## Links\n\n${said()} See ENG-1.`,
      () => `${said()}\n\n## Goals\n\n- [x] **G1**: ${said()}\n\n## Background\n\n${said()}`,
      () => `${said()}\n\n>>> Details\n\n## Background\n\n${said()}\n\n>>>\n\n${said()}`,
    ])();
  }

  firstPlan() {
    const ours = () => this.sentence("ours");
    return {
      goals: [ours(), ours()],
      nonGoals: [ours()],
      background: [ours(), `${ours()} As in ENG-1.`],
      steps: [ours(), ours()],
      notes: this.random.chance(0.5) ? [ours()] : [],
    };
  }

  /** Rewords, replaces, adds, drops or swaps passages. A model may also copy in what it has read of people's. */
  revised(plan, read) {
    const { random } = this;
    const next = structuredClone(plan);
    for (let left = random.below(4); left > 0; left--) {
      const isContested = (passage) => passage.includes(`${this.contested} `);
      const lists = Object.values(next);
      const list = (random.chance(0.5) && lists.find((one) => one.some(isContested))) || random.pick(lists);
      const index = list.some(isContested) ? list.findIndex(isContested) : random.below(list.length);
      const own = tokensIn(list[index] ?? "", "ours")[0];
      const copied = read.match(new RegExp(`The ${own} [\\w ]+\\.( The said\\d+ [\\w ]+\\.)+`))?.[0];
      random.pick([
        () => own && (list[index] = list[index].replace(/ \w+\./, ` ${random.pick(WORDS)} anew.`)),
        () => list.splice(index, 1, this.sentence("ours")),
        () => list.splice(random.below(list.length + 1), 0, this.sentence("ours")),
        () => list.length > 1 && list.splice(index, 1),
        () => list.reverse(),
        () => copied && (list[index] = copied),
      ])();
    }
    return next;
  }

  /** One edit of a text, as a person makes it. `canPaste` is false where Markdown cannot carry an image. */
  edited(text, canPaste) {
    const { random } = this;
    const lines = text.split("\n");
    const change = (pattern, rewrite) => {
      const fitting = [...lines.keys()].filter((index) => pattern.test(lines[index]));
      const contested = fitting.filter((index) => lines[index].includes(`${this.contested} `));
      const index = (random.chance(0.5) ? contested[0] : undefined) ?? random.pick(fitting);
      if (index === undefined) return;
      this.contested = lines[index].match(/(ours|said)\d+/)?.[0] ?? this.contested;
      lines[index] = rewrite(lines[index]);
    };
    const said = () => this.sentence("said");
    const token = () => `said${++this.count}`;
    const passage = /(ours|said)\d/;
    random.pick([
      () => change(passage, (line) => `${line} ${said()}`),
      () => change(passage, (line) => `${line} ${said()}`),
      () =>
        change(passage, (line) =>
          line.replace(/(?<=\d )[a-z]+\b/, (word) => `[${word}](https://example.com/${token()})`),
        ),
      () => canPaste && change(passage, (line) => `${line} ![](https://uploads.linear.app/${token()})`),
      () => change(passage, (line) => line.replace(/The ours\d+ [\w ]+\./, said)),
      () => change(/^[-*+] The /, (line) => `${line}\n${line[0]} ${said()}`),
      () => change(/^[-*+] The ours[^~]*$/, (line) => `${line[0]} ~~${line.slice(2)}~~`),
      () => change(/^([-*+] )?The /, () => ""),
      () => change(/^- \[ \] /, (line) => line.replace("[ ]", "[x]")),
      () => change(/^## /, (line) => `${line}\n\n${said()}`),
      () => change(/^## /, (line) => `## Do NOT do ${token()}\n\n- ${said()}\n\n${line}`),
      () => change(/^[-*+] The /, (line) => (lines.push("", `## Later ${token()}`, "", line), "")),
      () => change(/^## (Plan|Goals)$/, () => `## Renamed ${token()}`),
      () => change(/ with Plan Ticket /, () => ""),
      () => lines.push("", said()),
      () => lines.unshift(said(), ""),
    ])();
    return lines.join("\n").trim();
  }
}

export function asPlan({ goals, nonGoals, background, steps, notes }) {
  return {
    kind: "bug",
    goals: goals.map((behavior) => ({ path: FEE_FILE, symbol: "lateFee", behavior, check: "Look." })),
    nonGoals,
    background: background.join("\n\n"),
    steps: [
      ...steps.map((detail) => ({ path: FEE_FILE, change: "modify", detail, expected: "It holds." })),
      { path: FEE_TEST, change: "modify", detail: "Add a case.", expected: "It passes." },
    ],
    tests: {
      framework: "node:test",
      command: "npm test",
      types: ["unit"],
      cases: [{ path: FEE_TEST, goals: goals.map((_, index) => index + 1) }],
    },
    notes,
    unaffected: [{ path: "src", reason: "They only show it." }],
  };
}
