import assert from "node:assert/strict";
import { test } from "node:test";
import { lateFee } from "../src/loans/late-fee.js";

const loan = { book: { priceCents: 900 }, dueOn: "2026-03-03" };

test("charges nothing during the grace period", () => {
  assert.equal(lateFee(loan, "2026-03-05"), 0);
});

test("charges every overdue day after that", () => {
  assert.equal(lateFee(loan, "2026-03-06"), 75);
});
