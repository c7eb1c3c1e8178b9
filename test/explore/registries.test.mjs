// `src/core` may not import the registry of languages, so it reads a table that is generated from it. `-u` rewrites that.
import { expect, it } from "vitest";
import { GRAMMARS } from "../../scripts/lib/grammars.mjs";
import { LANGUAGES } from "../../src/explore/languages";

const expectTable = (entries, name) =>
  expect(`${JSON.stringify(Object.fromEntries(entries), null, 2)}\n`).toMatchFileSnapshot(
    `../../src/core/generated/${name}.json`,
  );

it("the table of languages is current", () =>
  expectTable(
    LANGUAGES.map(({ name, extensions, family = name }) => [name, { extensions, family }]),
    "languages",
  ));

it("the build ships the grammars that the languages name, and no other", () => {
  const named = LANGUAGES.flatMap(({ grammar }) =>
    grammar ? [grammar.name, ...Object.values(grammar.byExtension ?? {})] : [],
  );
  expect(new Set(Object.keys(GRAMMARS))).toEqual(new Set(named));
});
