import { expect, it } from "vitest";
import { gitRepository } from "../support/folders.mjs";
import { measureCli, median, medians, report } from "./measure.mjs";

const RUNS = 5;
const WORDS =
  `late fee loan member export import search page login email reminder shelf book report invoice slow
  broken cap sort filter`.split(/\s+/);
const BODY = "The `lateFee` keeps growing past the price of the book. ".repeat(12);

const FORMATS = {
  ours: ({ title, isOpen, word, number }) =>
    `---\ntitle: ${title}\nstate: ${isOpen ? "Backlog" : "Done"}\npriority: ${number % 5}\nlabels: [bug, ${word}]\nproject: ${word}\n---\n\n${BODY}\n`,
  tk: ({ title, isOpen, word, number }) =>
    `---\nid: ENG-${number}\nstatus: ${isOpen ? "open" : "closed"}\ndeps: [ENG-${number + 1}]\nlinks: []\ncreated: 2026-01-05T10:00:00Z\ntype: task\npriority: ${number % 5}\nassignee: Mia\ntags: [${word}]\n---\n# ${title}\n\n${BODY}\n`,
};

/** The first `open` tickets are in the backlog, and the rest are done. All are committed. */
function projectWith(count, open, format = FORMATS.ours) {
  const files = { "src/fee.js": "export function lateFee(days) {\n  return days * 25;\n}\n" };
  for (let number = 1; number <= count; number++) {
    const word = (step) => WORDS[(number * step + (number >> (step % 7))) % WORDS.length];
    const title = `${[1, 3, 7, 11].map(word).join(" ")} ${number}`;
    files[`.tickets/ENG-${number}.md`] = format({ title, isOpen: number <= open, word: word(2), number });
  }
  return gitRepository(files);
}

/** Each run has an empty home folder, so nothing is cached. */
function cold(project, parameters, run) {
  const environment = { PLAN_TICKET_HOME: project.outside(`home-${parameters.join("")}-${run}`) };
  return measureCli([...parameters, "--json"], { cwd: project.root, environment });
}

const repeated = (length, measure) => Array.from({ length }, (_, run) => measure(run));

it("listing and planning among many tickets", () => {
  const rows = {};
  for (const [count, name] of [
    [20, "ours"],
    [20_000, "ours"],
    [20_000, "tk"],
  ]) {
    const project = projectWith(count, 20, FORMATS[name]);
    const lists = repeated(RUNS, (run) => cold(project, ["list"], run));
    const plans = repeated(RUNS, (run) => cold(project, ["plan", `ENG-${run + 1}`, "--yes"], run));
    expect([lists[0].json.total, plans.every(({ json }) => json.saved)]).toEqual([count, true]);
    rows[`list, ${count} ${name}`] = medians(lists);
    rows[`plan --yes, ${count} ${name}`] = medians(plans);
  }
  report("Local tickets, in ms and MB", rows);
});

it("what each further ticket adds to a backlog", () => {
  const [few, many] = [10, 60];
  const rows = {};
  for (const count of [many, 20_000]) {
    const [short, long] = [few, many].map((open) => {
      const project = projectWith(count, open);
      const runs = repeated(3, (run) => {
        project.git("checkout", "--", ".tickets");
        return cold(project, ["backlog", "--yes"], run);
      });
      expect(runs[0].json.tickets.filter(({ saved }) => saved)).toHaveLength(open);
      return median(runs.map(({ cpu }) => cpu));
    });
    rows[`${count} tickets`] = {
      [`${few} open`]: Math.round(short),
      [`${many} open`]: Math.round(long),
      "each further": Math.round((long - short) / (many - few)),
    };
  }
  report("backlog --yes without a model, in ms of CPU", rows);
});
