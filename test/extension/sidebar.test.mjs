import { expect, it } from "vitest";
import { TicketIndex } from "../../src/core/ticket-index";
import { facetValues, NO_FILTER } from "../../src/extension/sidebar/filter";
import { childrenOf, PAGE_SIZE, sectionsOf } from "../../src/extension/sidebar/nodes";

const STATES = {
  Triage: "triage",
  Backlog: "backlog",
  Todo: "unstarted",
  Doing: "started",
  Done: "completed",
};

function ticket(number, state, more) {
  return {
    id: `id${number}`,
    identifier: `ENG-${number}`,
    title: "Fee",
    priority: 0,
    team: "ENG",
    state: { name: state, type: STATES[state], position: 0 },
    ...more,
  };
}

const TICKETS = [
  ticket(1, "Todo", { isMine: true, isInCurrentCycle: true }),
  ticket(2, "Doing", { isMine: true, plan: "plan", previousIdentifiers: ["OLD-7"] }),
  ticket(3, "Done", { isMine: true, isInCurrentCycle: true, title: "연체료 상한".normalize("NFD") }),
  ticket(4, "Backlog"),
  ticket(5, "Backlog", { priority: 4 }),
  ticket(6, "Backlog", { priority: 1, project: "Fees" }),
];

/** The whole tree on one line. */
function outline(scene) {
  const text = (node) =>
    node.tickets
      ? `${node.label}(${childrenOf(node).map(text).join(" ")})`
      : (node.ticket?.identifier ?? node.label);
  return sectionsOf({ index: new TicketIndex(TICKETS), filter: NO_FILTER, tracker: "linear", ...scene })
    .map(text)
    .join(" ");
}

it("has the branch's ticket, mine, the cycle and the backlog, by state and then by priority", () => {
  expect(outline({ branch: "fix/old-7-fee" })).toBe(
    "This branch(ENG-2) My tickets(Doing(ENG-2) Todo(ENG-1)) Current cycle(Todo(ENG-1) Done(ENG-3)) Backlog(ENG-6 ENG-5 ENG-4)",
  );
});

it("shows local tickets that are under way, though nobody is assigned", () => {
  expect(
    outline({ index: new TicketIndex([ticket(1, "Todo"), ticket(2, "Triage")]), tracker: "local" }),
  ).toBe("Active(Todo(ENG-1)) Backlog(Triage(ENG-2))");
});

it.for([
  ["상한 연체", "Matches(Done(ENG-3))"],
  ["eng-4 FEE", "Matches(Backlog(ENG-4))"],
  ["zeppelin", ""],
])("searches all tickets for %j", ([text, expected]) =>
  expect(outline({ filter: { ...NO_FILTER, text } })).toBe(expected),
);

it("filters by any value within a facet, and by every facet", () => {
  const values = [
    { facet: "Priority", value: "Urgent" },
    { facet: "Priority", value: "Low" },
  ];
  expect(outline({ filter: { text: "", values } })).toBe("Backlog(ENG-6 ENG-5)");
  expect(outline({ filter: { text: "", values: [...values, { facet: "Project", value: "Fees" }] } })).toBe(
    "Backlog(ENG-6)",
  );
});

it("offers only filters that tell tickets apart", () => {
  expect(facetValues(TICKETS)).toEqual([
    ["Plan", ["Not planned", "Planned"]],
    ["Priority", ["No priority", "Urgent", "Low"]],
    ["Project", ["Fees"]],
  ]);
});

it("hands the editor one page of 10,000 tickets at a time", () => {
  const index = new TicketIndex(Array.from({ length: 10_000 }, (_, number) => ticket(number, "Backlog")));
  const [backlog] = sectionsOf({ index, filter: NO_FILTER, tracker: "linear" });
  expect([
    childrenOf(backlog).length,
    childrenOf(backlog).at(-1).label,
    childrenOf(backlog, 10_000).length,
  ]).toEqual([PAGE_SIZE + 1, "Show more (9,900 left)", 10_000]);
});
