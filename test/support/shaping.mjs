// Sound results for the sample project, as a model would submit them.
import { replies } from "../stand-ins/claude/server.mjs";
import { CAP_LINE, FEE_FILE, FEE_TEST, feePlan } from "./plans.mjs";

export const HOLDS_FILE = "src/holds/holds.js";

const submitting = (tool, sound) => (changes) => replies.calls([tool, { ...sound, ...changes }]);

export const newTicket = submitting("submit_ticket", {
  restatement: "A hold that is not collected should lapse after a week.",
  title: "Expire holds after 7 days",
  context: "A hold waits for ever, and blocks the members behind it.",
  goal: "Books return to circulation.",
  inScope: ["Uncollected holds"],
  outOfScope: [],
  constraints: [],
  reasoning: "Only expiry was asked for.",
  references: [{ path: "holds.js", symbol: "placeHold", why: "Queues a hold." }],
  assumptions: [],
  criteria: [{ text: "A hold that is 8 days old is gone.", source: "expire after 7 days" }],
  openQuestions: [],
  duplicates: [],
});

export const refinement = submitting("submit_refinement", {
  tightened: [],
  added: ["A $9 book costs at most $9."],
  edgeCases: [{ when: "a book has no price", then: "the fee has no cap." }],
  settled: [],
  openQuestions: [],
});

export const spike = submitting("submit_spike", {
  title: "Is a scan fast enough?",
  question: "Does a search of 10,000 titles take under 50 ms?",
  context: "Search scans the whole catalog.",
  startingPoints: [{ path: "src/catalog/search.js", why: "The scan." }],
  evidence: ["The median of 100 searches."],
  outcomes: [
    { answer: "Yes", then: "Keep the scan." },
    { answer: "No", then: "Add an index." },
  ],
  followUp: { title: "Act on the search's timing", description: "Keep the scan or add an index." },
});

export const area = (name, ...hours) => ({
  name,
  files: [{ path: FEE_FILE, change: "modify" }],
  tasks: hours.map((each) => ({ what: "Cap the fee.", hours: each })),
});

export const hours = submitting("submit_hours", { areas: [area("Backend", 4, 3)], assumptions: [] });

export const part = (title, steps, more) => ({
  title,
  objective: "It is done.",
  steps,
  notes: [],
  why: "It ships alone.",
  assumptions: [],
  after: [],
  ...more,
});

export const SPLIT_STEPS = [
  FEE_FILE,
  FEE_TEST,
  "src/notifications/reminders.js",
  "src/reports/overdue.js",
].map((path) => ({ path, change: "modify", detail: "Use the cap." }));

export const PARTS = [
  part("Cap the fee", [1, 2]),
  part("Mention the cap in reminders", [3], { after: [1] }),
  part("Show the cap in the report", [4], { after: [1] }),
];

export const split = submitting("submit_split", {
  relevantCode: [{ path: FEE_FILE, symbol: "lateFee", why: "Works out the fee." }],
  steps: SPLIT_STEPS,
  blastRadius: ["Every caller of `lateFee`."],
  risks: [],
  isUncertain: false,
  openQuestions: [],
  subTickets: PARTS,
});

export const QA = Array.from({ length: 8 }, (_, index) => ({
  scenario: `Day ${index}`,
  steps: "Return a | book.",
  expected: "At most $9.",
  covers: [1 + (index % 2)],
}));

export const specification = submitting("submit_specification", {
  title: "Cap late fees",
  summary: "A late fee stops at the book's price.",
  architecture: "`lateFee` multiplies days by a rate.",
  code: [{ path: FEE_FILE, symbol: "lateFee", why: "Works out the fee." }],
  repositories: [{ name: "shelf", role: "All of it." }],
  requirements: ["A fee never exceeds the price.", "Reminders show the capped fee."],
  designLinks: [],
  phases: [{ name: "Cap", covers: [1, 2], readiness: ["The tests pass."] }],
  userCriteria: ["A $9 book costs at most $9."],
  serviceCriteria: [{ service: "Loans", criteria: ["`lateFee` returns at most `priceCents`."] }],
  edgeCases: [{ when: "a book has no price", then: "there is no cap." }],
  openQuestions: ["Refunds?", "Rare books?", "Receipts?"].map((question) => ({
    question,
    assumption: "No.",
  })),
  qa: QA,
  browserTests: [],
  whyNoBrowserTests: "The product serves no pages.",
  docs: [{ path: "README.md", change: "modify", why: "It describes fees." }],
  keyDecisions: [{ decision: "The cap is the price.", reason: "It replaces the book." }],
  forDev: ["Change `lateFee` only."],
  forQa: ["Try 100 days overdue."],
  areas: [{ ...area("Backend", 4, 3), title: "Cap the fee", covers: [1, 2] }],
});

export const objections = (...lines) => replies.calls(["submit_objections", { objections: lines }]);

const EVIDENCE = [{ path: FEE_FILE, quote: "days * FEE_PER_DAY_CENTS" }];

export const valid = submitting("submit_assessment", {
  triage: { verdict: "valid", reason: "The fee has no limit.", evidence: EVIDENCE },
  plan: feePlan(),
});

export const invalid = (changes) =>
  replies.calls([
    "submit_assessment",
    { triage: { verdict: "invalid", reason: "The code already does this.", evidence: EVIDENCE, ...changes } },
  ]);

export const capTask = (changes) => ({
  title: "Cap the fee",
  goals: [1],
  tests: [
    {
      path: FEE_TEST,
      change: "modify",
      code: 'test("stops at the price", () => assert.equal(lateFee(loan, "2026-12-01"), 900));',
    },
  ],
  command: "npm test",
  fails: "900",
  edits: [{ path: FEE_FILE, change: "modify", find: "days * FEE_PER_DAY_CENTS", code: CAP_LINE }],
  passes: "# fail 0",
  commit: "Cap late fees",
  ...changes,
});

/** Replies by ticket, since a batch's requests come in any order. A list holds one ticket's replies in turn. */
export function byTicket(script, count = 50) {
  return Array(count).fill(({ messages }) => {
    const id = /<ticket id="(.*?)"/.exec(messages[0].content[0].text)?.[1];
    if (!id) return replies.terms("No late fee on closed days");
    const next = script[id] ?? script.others;
    return Array.isArray(next) ? next.shift() : next;
  });
}
