import { expect, it } from "vitest";
import { isSameMarkdown } from "../../../src/core/markdown/compare";

it.for([
  ["- a\n\n- b", "* a\n* b"],
  ["_a_ [b] 연체료_계산", "*a* \\[b\\] 연체료\\_계산"],
  ["See CLAUDE.md", "See [CLAUDE.md](<http://CLAUDE.md>)"],
])("%j is only reformatted as %j", ([left, right]) => expect(isSameMarkdown(left, right)).toBe(true));

it.for([
  ["- [ ] a", "- [x] a"],
  ["[a](https://one.example)", "[a](https://two.example)"],
  ["![](one.png)", "![](two.png)"],
  ["```\n  a\n```", "```\n    a\n```"],
  ["a", "~~a~~"],
  ["x < 1", "x <= 1"],
])("%j is edited as %j", ([left, right]) => expect(isSameMarkdown(left, right)).toBe(false));
