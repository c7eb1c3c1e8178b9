import assert from "node:assert/strict";
import { test } from "node:test";
import { handle } from "../src/routes.js";
import { smallLibrary } from "./fixtures.js";

test("answers a refusal with 409", () => {
  assert.equal(handle(smallLibrary(), "POST", "/returns?book=b1", "2026-03-03").status, 409);
});

test("reports overdue loans", () => {
  const library = smallLibrary();
  handle(library, "POST", "/loans?book=b1&member=m1", "2026-03-03");
  const { body } = handle(library, "GET", "/reports/overdue", "2026-03-28");
  assert.deepEqual(JSON.parse(body), [{ title: "Jane Eyre", member: "Member One", days: 4, feeCents: 100 }]);
});
