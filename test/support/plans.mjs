export const FEE_FILE = "src/loans/late-fee.js";
export const FEE_TEST = "test/late-fee.test.js";

export function step(path, change = "modify", more = {}) {
  return { path, change, detail: "Change it.", expected: "It is changed.", ...more };
}

/** A sound plan for the sample's first ticket. */
export function feePlan(changes = {}) {
  return {
    kind: "bug",
    goals: [
      { path: FEE_FILE, symbol: "lateFee", behavior: "Never returns more than the book's `priceCents`." },
    ],
    nonGoals: ["Changing the daily rate."],
    background: "The fee is the overdue days times `FEE_PER_DAY_CENTS`, with no limit.",
    steps: [
      step(FEE_FILE, "modify", {
        detail: "In `lateFee`, return the smaller of the fee and `loan.book.priceCents`.",
        expected: "A $9 book costs at most $9.",
        uses: ["daysOverdue"],
      }),
      step(FEE_TEST, "modify", {
        detail: "Add a case: 100 days overdue gives `900`.",
        expected: "The cap is tested.",
      }),
    ],
    tests: {
      framework: "node:test",
      command: "npm test",
      types: ["unit"],
      cases: [{ path: FEE_TEST, goals: [1] }],
    },
    notes: [],
    unaffected: [{ path: "src", reason: "The callers only show or add up the fee." }],
    ...changes,
  };
}

/** The same plan from a model that has made up where the fee is worked out. */
export function planWithInventedFile() {
  return JSON.parse(JSON.stringify(feePlan()).replaceAll(FEE_FILE, "src/billing/late-fees.js"));
}

export const CAP_QUESTION = {
  header: "Cap",
  question: "Where should the fee stop?",
  multiSelect: false,
  options: [
    { label: "At the book's price", description: "Uses `loan.book.priceCents`.", suggested: true },
    { label: "At a flat amount", description: "One constant for every book." },
  ],
};

export const PLACES_QUESTION = {
  header: "Places",
  question: "Where should the cap be mentioned?",
  multiSelect: true,
  options: [
    { label: "Nowhere", description: "Only the amount changes." },
    {
      label: "In reminders",
      description: "The email says that the fee has stopped.",
      paths: ["src/notifications/reminders.js"],
    },
  ],
};

export const CAP_LINE = "Math.min(days * FEE_PER_DAY_CENTS, loan.book.priceCents)";

/** The work that `feePlan` asks for, a file at a time. */
export const work = {
  fee: (project) =>
    project.write({ [FEE_FILE]: project.read(FEE_FILE).replace("days * FEE_PER_DAY_CENTS", CAP_LINE) }),
  test: (project) =>
    project.write({
      [FEE_TEST]: `${project.read(FEE_TEST)}\ntest("stops at the price", () => assert.equal(lateFee(loan, "2026-12-01"), 900));\n`,
    }),
};

/** `feePlan`, which also adds one file and deletes another. */
export function widerPlan() {
  const { steps } = feePlan();
  return feePlan({
    steps: [step("src/loans/cap.js", "add"), step("src/server.js", "delete"), ...steps],
  });
}
