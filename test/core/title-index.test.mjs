import fc from "fast-check";
import { expect, it } from "vitest";
import { withTitleLike } from "../../src/core/terms";
import { TitleIndex } from "../../src/core/title-index";

it("finds what comparing every title finds, in the same order", () => {
  const title = fc
    .subarray(["late", "fees", "loan", "export", "the", "lateFee"])
    .map((words) => words.join(" "));
  fc.assert(
    fc.property(fc.array(title, { maxLength: 30 }), title, fc.nat(8), (titles, wanted, limit) => {
      const items = titles.map((title, id) => ({ id, title }));
      expect(new TitleIndex(items).like(wanted, limit)).toEqual(withTitleLike(wanted, items, limit));
    }),
  );
});
