import { expect, it } from "vitest";
import { identifiersIn } from "../../src/core/identifier";

it.for([
  ["eng-12", ["ENG-12"]],
  ["https://linear.app/acme-2/issue/ENG-12/fix-utf-8?x=1", ["ENG-12"]],
  ["someone/eng-12-cap-the-fee", ["ENG-12"]],
  ["release-2/ops2-7_hotfix", ["RELEASE-2", "OPS2-7"]],
  ["main", []],
])("%s names %j", ([reference, identifiers]) => expect(identifiersIn(reference)).toEqual(identifiers));
