import assert from "node:assert/strict";
import { test } from "node:test";
import { placeHold } from "../src/holds/holds.js";
import { checkOut, renewLoan, returnBook } from "../src/loans/loans.js";
import { smallLibrary } from "./fixtures.js";

test("a loan never falls due on a closed day", () => {
  assert.equal(checkOut(smallLibrary(), "b1", "m1", "2026-12-04").dueOn, "2026-12-26");
});

test("a loan can be renewed twice", () => {
  const library = smallLibrary();
  checkOut(library, "b1", "m1", "2026-03-03");
  renewLoan(library, "b1");
  renewLoan(library, "b1");
  assert.throws(() => renewLoan(library, "b1"), /cannot be renewed again/);
});

test("a held book goes only to the member who is waiting", () => {
  const library = smallLibrary();
  placeHold(library, "b1", "m2", "2026-03-03");
  assert.throws(() => checkOut(library, "b1", "m1", "2026-03-04"), /held for another member/);
});

test("a late return adds its fee to what the member owes", () => {
  const library = smallLibrary();
  checkOut(library, "b1", "m1", "2026-03-03");
  returnBook(library, "b1", "2026-03-28");
  assert.equal(library.members[0].owedCents, 100);
});
