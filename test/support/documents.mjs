// Sound documents for the sample project, as a model would submit them.
import { replies } from "../stand-ins/claude/server.mjs";
import { CAP_QUESTION, FEE_FILE, FEE_TEST } from "./plans.mjs";
import { capTask, objections } from "./shaping.mjs";

const README_STEPS = {
  tests: [],
  command: "",
  fails: "",
  edits: [{ path: "README.md", change: "modify", code: "A late fee stops at the book's price." }],
  passes: "",
  commit: "Document the cap",
};

export const docFile = (path, more) => ({ path, change: "modify", why: "It has the fee.", ...more });
export const docTask = (title, goals, more) => ({ title, goals, after: [], ...more });
export const phase = (name, ...after) => ({ name, after, readiness: ["`npm test` passes."] });

export const outlineCall = (changes) => [
  "submit_outline",
  {
    kind: "bug",
    title: "Cap late fees",
    goal: "A late fee stops at the book's price.",
    approach: "`lateFee` returns the smaller of the fee and the price.",
    stack: ["Node.js"],
    requirements: ["A $9 book costs at most $9.", "The README names the cap."],
    priorArt: [{ path: FEE_FILE, symbol: "daysOverdue", why: "Clamps with a call to Math." }],
    assumptions: [],
    services: ["shelf"],
    subsystems: [],
    files: [FEE_FILE, FEE_TEST, "README.md"].map((path) => docFile(path)),
    tasks: [docTask("Cap the fee", [1]), docTask("Document the cap", [2], { after: [1] })],
    deferred: [],
    ...changes,
  },
];

export const PHASED = {
  phases: [phase('Cap "the" fee'), phase("Tell members", 1)],
  tasks: [
    docTask("Cap the fee", [1], { phase: 1 }),
    docTask("Document the cap", [2], { after: [1], phase: 2 }),
  ],
};

export const taskCall = (number, changes) => [
  "submit_task",
  { number, ...[capTask(), README_STEPS][number - 1], ...changes },
];

export const planDocument = (changes, firstTask) =>
  replies.calls(outlineCall(changes), taskCall(1, firstTask), taskCall(2));

export const passedDocument = (changes) => [planDocument(changes), objections()];

export const MILESTONE_QUESTIONS = replies.calls([
  "ask_questions",
  {
    understanding: "Fees should be fair, and members should be told.",
    questions: ["Cap", "Reminders", "Reports"].map((header) => ({ ...CAP_QUESTION, header })),
  },
]);

export const slice = (title, ...after) => ({ title, goal: "It works.", after });

const sliceCall = (number, changes) => [
  "submit_slice",
  {
    number,
    tasks: [
      {
        title: "Use the cap",
        goal: "The fee is capped.",
        section: Math.min(number, 2),
        files: [
          [
            { path: "src/loans/cap.js", change: "add" },
            { path: FEE_FILE, change: "modify" },
          ],
          [
            { path: "src/loans/cap.js", change: "modify" },
            { path: "src/notifications/reminders.js", change: "modify" },
          ],
          [{ path: "src/reports/overdue.js", change: "modify" }],
        ][number - 1],
        verification: "`npm test` passes.",
        lines: 120,
        ...changes,
      },
    ],
  },
];

export const milestone = (changes, secondSlice) =>
  replies.calls(
    [
      "submit_outline",
      {
        name: "Fair fees",
        summary: "No member pays more than a book is worth.",
        brief: [
          { heading: "The cap", text: "A fee stops at the price." },
          { heading: "Telling members", text: "Reminders and reports show the cap." },
        ],
        outOfScope: ["Refunds."],
        assumptions: [],
        slices: [slice("Cap the fee"), slice("Mention the cap", 1), slice("Report the cap", 1)],
        lasting: ["docs/specs/fees.md"],
        ...changes,
      },
    ],
    sliceCall(1),
    sliceCall(2, secondSlice),
    sliceCall(3),
  );

export const qaPage = (title, role, ...covers) => ({ environment: 1, title, role, minutes: 5, covers });

/** For SHELF-4, which lists two requirements. */
export const qaOutline = (changes) =>
  replies.calls([
    "submit_outline",
    {
      summary: "The overdue report downloads as CSV.",
      further: [],
      untested: [{ requirement: 2, reason: "It needs a spreadsheet program." }],
      environments: [{ name: "Laptop", cost: "local", needs: "Node.js and curl." }],
      documents: [qaPage("Start", "set-up"), qaPage("Download", "tests", 1), qaPage("Stop", "clean-up")],
      ...changes,
    },
  ]);

const manualTest = (title, command, more) => ({
  title,
  covers: [],
  prerequisites: "A shell in the repository.",
  steps: [{ action: "Run this.", command }],
  pass: "It exits with 0.",
  onFailure: "Record what it printed.",
  ...more,
});

export const qaPages = (changes, command = 'curl "$BASE/reports/overdue?format=csv"') =>
  replies.calls(
    ...[
      [manualTest("Start the server", "BASE=http://localhost:3000\nnpm start &")],
      [manualTest("Download it", command, { covers: [1], isErrorPath: true, ...changes })],
      [manualTest("Stop the server", "kill %1")],
    ].map((tests, index) => ["submit_document", { number: index + 1, tests }]),
  );

/** Gives a role to each part that the request's map lists. */
export const account =
  (changes, role = "Does its one job.") =>
  ({ messages }) => {
    const parts = messages[0].content[0].text.match(/(?<=^\| `)[^`]+(?=` +\| \d)/gm);
    return replies.calls([
      "submit_architecture",
      {
        overview: "A request goes from `src/server.js` to `src/routes.js`.",
        roles: parts.map((part) => ({ part, role })),
        sensitive: [{ path: FEE_FILE, symbol: "lateFee", why: "Members pay what it says." }],
        ...changes,
      },
    ]);
  };
