import { t } from "@vscode/l10n";
import { unique } from "../../core/collections";
import type { ListedTicket } from "../../core/listing";
import { PRIORITY_NAMES } from "../../core/ticket";
import { translated } from "../../core/words";

const FACETS = {
  Plan: ({ plan }: ListedTicket) => (plan === "plan" ? "Planned" : "Not planned"),
  Priority: ({ priority }: ListedTicket) => PRIORITY_NAMES[priority],
  Team: ({ team }: ListedTicket) => team,
  Project: ({ project }: ListedTicket) => project,
};

export type Facet = keyof typeof FACETS;

export const FACET_TITLES: Record<Facet, string> = {
  Plan: t`Plan`,
  Priority: t`Priority`,
  Team: t`Team`,
  Project: t`Project`,
};

/** A ticket passes if, for each facet that has values here, it has one of them. */
export interface Filter {
  text: string;
  values: { facet: Facet; value: string }[];
}

export const NO_FILTER: Filter = { text: "", values: [] };

export function applyFilter(tickets: readonly ListedTicket[], { values }: Filter): ListedTicket[] {
  const facets = unique(values.map(({ facet }) => facet));
  return tickets.filter((ticket) =>
    facets.every((facet) =>
      values.some((wanted) => wanted.facet === facet && wanted.value === FACETS[facet](ticket)),
    ),
  );
}

/** The values that these tickets have, for each facet in which they differ. */
export function facetValues(tickets: readonly ListedTicket[]): [Facet, string[]][] {
  return Object.entries(FACETS).flatMap(([facet, valueOf]): [Facet, string[]][] => {
    const values = unique(tickets.map(valueOf));
    const named = values.flatMap((value) => value ?? []);
    named.sort((left, right) =>
      facet === "Priority"
        ? PRIORITY_NAMES.indexOf(left) - PRIORITY_NAMES.indexOf(right)
        : left.localeCompare(right),
    );
    return values.length > 1 ? [[facet as Facet, named]] : [];
  });
}

export function describeFilter({ text, values }: Filter): string {
  return [...(text ? [`"${text}"`] : []), ...values.map(titleOfValue)].join(", ");
}

export function titleOfValue({ facet, value }: Filter["values"][number]): string {
  return facet === "Plan" || facet === "Priority" ? translated(value) : value;
}
