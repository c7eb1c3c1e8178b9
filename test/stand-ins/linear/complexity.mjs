import { Kind, valueFromASTUntyped } from "graphql";

/** Linear's price for a query: 0.1 a scalar, 1 an object, and a connection's nodes times its page size. */
export function complexityOf({ selectionSet, arguments: parameters = [] }, variables) {
  if (!selectionSet) return 0.1;
  const first = parameters.find(({ name }) => name.value === "first");
  const pageSize = first ? valueFromASTUntyped(first.value, variables) : 50;
  return selectionSet.selections
    .filter(({ kind }) => kind === Kind.FIELD)
    .reduce(
      (total, field) =>
        total + complexityOf(field, variables) * (field.name.value === "nodes" ? pageSize : 1),
      1,
    );
}
