import { expect, it } from "vitest";
import { estimateFromHours, onScale, storyPoints } from "../../../src/core/metadata/points";

const teamWith = (...values) => ({ estimateScale: values.map((value) => ({ value, label: String(value) })) });
const FIBONACCI = teamWith(1, 2, 3, 5, 8);
const files = (count) => ({
  steps: Array.from({ length: count }, (_, index) => ({ path: `${index}.js`, change: "modify" })),
});

it.for([
  [[0.25], FIBONACCI, 1],
  [[10], FIBONACCI, 3],
  [[0.1, 0.2, 9.7], FIBONACCI, 3],
  [[10.25], FIBONACCI, 5],
  [[10], teamWith(1, 2, 4, 8, 16), 4],
  [[16, 16], FIBONACCI, 8],
  [[16, 16], teamWith(), 13],
])("%j hours, plus a fifth, round up on the scale", ([hours, team, value]) =>
  expect(
    estimateFromHours(
      hours.map((each) => ({ hours: each })),
      team,
    ).rounded.value,
  ).toBe(value),
);

it("a split's points follow its files, a schema change and uncertainty, and stop at 13", () => {
  expect([1, 2, 3, 5, 6, 9, 10, 15, 16].map((count) => storyPoints(files(count), false).points)).toEqual([
    2, 2, 3, 3, 5, 5, 8, 8, 13,
  ]);
  expect([3, 16].map((count) => storyPoints({ ...files(count), schemaChange: true }, true).points)).toEqual([
    8, 13,
  ]);
});

it("points map onto a scale by position", () =>
  expect([onScale(5, teamWith(1, 2, 4, 8, 16)), onScale(13, FIBONACCI), onScale(5, teamWith())]).toEqual([
    8,
    8,
    undefined,
  ]));
