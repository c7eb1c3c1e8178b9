import { unique } from "../../core/collections";
import type { ListedTicket } from "../../core/listing";
import { phrasesFor } from "../../core/phrases";

const { priorities } = phrasesFor("en");

const FACETS = {
  Plan: ({ plan }: ListedTicket) => (plan === "plan" ? "Planned" : "Not planned"),
  Priority: ({ priority }: ListedTicket) => priorities[priority],
  Team: ({ team }: ListedTicket) => team,
  Project: ({ project }: ListedTicket) => project,
};

export type Facet = keyof typeof FACETS;

/** A ticket passes if, for each facet that has values here, it has one of them. */
export interface Filter {
  text: string;
  values: { facet: Facet; value: string }[];
}

export const NO_FILTER: Filter = { text: "", values: [] };

export function passing(tickets: readonly ListedTicket[], { values }: Filter): ListedTicket[] {
  const facets = unique(values.map(({ facet }) => facet));
  return tickets.filter((ticket) =>
    facets.every((facet) =>
      values.some((wanted) => wanted.facet === facet && wanted.value === FACETS[facet](ticket)),
    ),
  );
}

/** The values that these tickets have, for each facet that tells any of them apart. */
export function facetValues(tickets: readonly ListedTicket[]): [Facet, string[]][] {
  return Object.entries(FACETS).flatMap(([facet, valueOf]): [Facet, string[]][] => {
    const values = unique(tickets.map(valueOf));
    const named = values.flatMap((value) => value ?? []);
    named.sort((left, right) =>
      facet === "Priority" ? priorities.indexOf(left) - priorities.indexOf(right) : left.localeCompare(right),
    );
    return values.length > 1 ? [[facet as Facet, named]] : [];
  });
}

export function describeFilter({ text, values }: Filter): string {
  return [...(text ? [`"${text}"`] : []), ...values.map(({ value }) => value)].join(", ");
}
