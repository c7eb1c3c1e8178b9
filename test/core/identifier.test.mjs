import { expect, it } from "vitest";
import { identifiersIn } from "../../src/core/mentions/mentions";

it.for([
  ["eng-12", ["ENG-12"]],
  ["https://linear.app/acme-2/issue/ENG-12/fix-utf-8?x=1", ["ENG-12"]],
  ["someone/eng-12-cap-the-fee", ["ENG-12"]],
  ["release-2/ops2-7_hotfix", ["RELEASE-2", "OPS2-7"]],
  ["main", []],
])("%s names %j", ([reference, identifiers]) => expect(identifiersIn(reference)).toEqual(identifiers));

it.for([
  ["7", ["#7"]],
  ["mia, #7", ["#7"]],
  ["fix/7-404-page", ["#7"]],
  ["mia/issue-7", ["#7"]],
  ["https://github.com/acme/shelf/issues/7#issuecomment-1", ["ACME/SHELF#7"]],
  ["notes/2026-12-01", []],
  ["release/1", []],
  ["fix/1234-30-second-timeout", ["#1234"]],
  ["mia/1.2", []],
  ["eng-7-late-fee", []],
  ["https://example.com/7", []],
])("where tickets are numbered, %s names %j", ([reference, identifiers]) => {
  expect(identifiersIn(reference, "number")).toEqual(identifiers);
});

it("reads Jira's addresses", () => {
  const urls = [
    "https://acme-2.atlassian.net/browse/ENG-7",
    "https://acme-2.atlassian.net/jira/b-1?selectedIssue=ENG-7&x=y-1",
  ];
  expect(urls.map((url) => identifiersIn(url))).toEqual([["ENG-7"], ["ENG-7"]]);
});
