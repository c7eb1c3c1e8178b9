import { LinearDocument } from "@linear/sdk";
import { encode } from "gpt-tokenizer/encoding/o200k_base";
import { parse } from "graphql";
import { randomUUID } from "node:crypto";

import { expect, it } from "vitest";
import { sampleProject } from "../support/folders.mjs";
import { connectMcp } from "../support/mcp.mjs";
import { linearWithTicket } from "../support/services.mjs";
import { readCases } from "./localisation/cases.mjs";
import { report } from "./measure.mjs";

const COUNT = 50;
const PEOPLE = ["Person Alpha", "Person Bravo", "Person Charlie"];
const tokensOf = (text) => encode(text, { disallowedSpecial: new Set() }).length;

/** Real titles and descriptions, from a file of localisation cases. */
function realIssues() {
  const cases = readCases(process.env.ISSUES_FILE);
  return Array.from({ length: COUNT }, (_, index) => {
    const { title, body } = cases[Math.floor((index * cases.length) / COUNT)];
    return { title, description: body };
  });
}

/** Every field of the SDK's own fragment, with a value only where any issue has one. The rest are null. */
function asTheSdkFetchesIt(issue) {
  const [fragment] = parse(String(LinearDocument.IssueFragmentDoc)).definitions;
  const slug = issue.title.toLowerCase().replace(/\W+/g, "-").slice(0, 60);
  const values = {
    ...{
      __typename: "Issue",
      labelIds: [],
      reactions: [],
      reactionData: [],
      customerTicketCount: 0,
      inheritsSharedAccess: false,
    },
    ...{
      boardOrder: 0,
      sortOrder: -1012.5,
      prioritySortOrder: -998.25,
      slaType: "all",
      createdAt: issue.updatedAt,
    },
    ...{
      priorityLabel: "Medium",
      creator: { id: randomUUID() },
      branchName: `person/${issue.identifier.toLowerCase()}-${slug}`,
    },
    ...issue,
    url: `https://linear.app/acme/issue/${issue.identifier}/${slug}`,
  };
  return Object.fromEntries(
    fragment.selectionSet.selections.map(({ name: { value: field } }) => [
      field,
      values[field]?.id ? { id: values[field].id } : (values[field] ?? null),
    ]),
  );
}

it.skipIf(!process.env.ISSUES_FILE)(`${COUNT} issues, in tokens`, async () => {
  const linear = await linearWithTicket();
  const { workspace } = linear;
  const people = PEOPLE.map((name) => ({ id: randomUUID(), name }));
  workspace.issues.length = 0;
  for (const [index, issue] of realIssues().entries()) {
    const state = ["Backlog", "Todo", "In Progress"][index % 3];
    workspace.addIssue({
      ...issue,
      state,
      priority: 1 + (index % 4),
      assignee: people[index % 3],
      number: 1000 + index,
      identifier: `ENG-${1000 + index}`,
    });
  }
  const { client, texts } = await connectMcp(sampleProject(), { linear });
  const [reply] = await texts("list_issues");
  expect(JSON.parse(reply).issues).toHaveLength(COUNT);

  const sdk = workspace.issues.map(asTheSdkFetchesIt);
  const [ours, whole, bare] = [
    reply,
    JSON.stringify(sdk),
    JSON.stringify(sdk.map((issue) => ({ ...issue, description: null }))),
  ].map(tokensOf);
  report(`${COUNT} issues, in tokens`, {
    list_issues: { tokens: ours },
    "the SDK's fields": { tokens: whole, times: Number((whole / ours).toFixed(1)) },
    "the same without descriptions": { tokens: bare, times: Number((bare / ours).toFixed(1)) },
    "the list of tools": { tokens: tokensOf(JSON.stringify((await client.listTools()).tools)) },
  });
});
