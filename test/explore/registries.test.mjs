// `src/core` may not import these registries, so it reads tables that are generated from them. `-u` rewrites those.
import { expect, it } from "vitest";
import { GRAMMARS } from "../../scripts/lib/grammars.mjs";
import { LANGUAGES } from "../../src/explore/languages";
import { TEST_RUNNERS } from "../../src/explore/test-runners";

const expectTable = (entries, name) =>
  expect(`${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`).toMatchFileSnapshot(
    `../../src/core/generated/${name}.json`,
  );

it("the table of languages is current", () =>
  expectTable(
    LANGUAGES.map(({ name, extensions, family = name }) => [name, { extensions, family }]),
    "languages",
  ));

it("the table of test programs is current", () =>
  expectTable(
    TEST_RUNNERS.flatMap(({ programs = {} }) => Object.entries(programs)).map(([name, { source }]) => [
      name,
      source,
    ]),
    "test-programs",
  ));

it("the build ships the grammars that the languages name, and no other", () => {
  const named = LANGUAGES.flatMap(({ grammar }) =>
    grammar ? [grammar.name, ...Object.values(grammar.byExtension ?? {})] : [],
  );
  expect(new Set(Object.keys(GRAMMARS))).toEqual(new Set(named));
});
