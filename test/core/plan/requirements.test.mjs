import { expect, it } from "vitest";
import { requirementsIn } from "../../../src/core/plan/requirements";

it.for([
  [
    "a sentence that asks",
    "It grows. It should stop, e.g. at the price.",
    ["It should stop, e.g. at the price."],
    [],
  ],
  ["a Korean one", "계속 늘어납니다. 책값에서 멈춰야 합니다.", ["책값에서 멈춰야 합니다."], []],
  [
    "a list under a bold heading",
    "**Acceptance criteria**\n\n- Stops at `priceCents`",
    ["Stops at `priceCents`"],
    [],
  ],
  ["a bold heading on the line above", "**Expected behavior**\nThe fee stops.", ["The fee stops."], []],
  ["an open task", "- [x] I searched for duplicates\n- [ ] Cap the fee", ["Cap the fee"], []],
  ["an exclusion", "Cap it. Do not change the daily rate.", [], ["Do not change the daily rate."]],
  [
    "neither code nor a template's comment",
    "<!-- You must fill this in -->\n\n```\nx must be 1\n```",
    [],
    [],
  ],
  ["a lead-in with its example", "It should print:\n\n    900", ["It should print:\n\n```\n900\n```"], []],
  [
    "a bullet with what is nested under it",
    "## Requirements\n\n* Cap it:\n  * at the price",
    ["Cap it:\n\n- at the price"],
    [],
  ],
  ["a table under the heading", "## Expected\n\n| a |\n| - |\n| 1 |", ["| a |\n| - |\n| 1 |"], []],
])("finds %s", ([, text, wanted, excluded]) => expect(requirementsIn(text)).toEqual({ wanted, excluded }));
