import { expect, it } from "vitest";
import { isSameMarkdown } from "../../../src/core/markdown/compare";

it.for([
  ["- a\n\n- b", "* a\n* b"],
  ["_a_ [b] 연체료_계산", "*a* \\[b\\] 연체료\\_계산"],
  ["See CLAUDE.md", "See [CLAUDE.md](<http://CLAUDE.md>)"],
  ["See ENG-6.", "See [ENG-6](<https://linear.app/acme/issue/ENG-6/cap>)."],
  ["See ENG-6.", 'See <issue id="1" href="https://linear.app/acme/issue/ENG-6/cap">ENG-6</issue>.'],
  ["https://linear.app/acme/issue/ENG-6", "[ENG-6](<https://linear.app/acme/issue/ENG-6/cap>)"],
  ["Ask @mia.", 'Ask <user id="1">mia</user>.'],
  ["+++ Title\nText\n+++", ">>> Title\n\nText\n\n>>>"],
  ["![a](https://example.com/a.png)", "![a](https://uploads.linear.app/1/2)"],
  ["![](https://uploads.linear.app/1?signature=a)", "![](https://uploads.linear.app/1?signature=b)"],
  ["**a `b` c**", "**a** `b` **c**"],
  ["**a `b` c**", "a `b` c"],
])("%j is only reformatted as %j", ([left, right]) => expect(isSameMarkdown(left, right)).toBe(true));

it.for([
  ["- [ ] a", "- [x] a"],
  ["[a](https://one.example)", "[a](https://two.example)"],
  ["![](one.png)", "![](two.png)"],
  ["```\n  a\n```", "```\n    a\n```"],
  ["a", "~~a~~"],
  ["a b", "a **b**"],
  ["a b", "a `b`"],
  ["See ENG-6.", "See [ENG-6](https://example.com)."],
  ["See ENG-6.", 'See <issue id="1" href="https://linear.app/acme/issue/ENG-7/cap">ENG-7</issue>.'],
  ["![](https://uploads.linear.app/1)", "![](https://uploads.linear.app/2)"],
  ["x < 1", "x <= 1"],
])("%j is edited as %j", ([left, right]) => expect(isSameMarkdown(left, right)).toBe(false));
