/** JQL in which each value is a quoted string, whatever it holds. */
export function jql(parts: TemplateStringsArray, ...values: string[]): string {
  return String.raw(
    { raw: parts },
    ...values.map((value) => `"${value.replace(/["\\]/g, "\\$&").replace(/\p{Cc}/gu, " ")}"`),
  );
}

export function allOf(...clauses: (string | false | undefined)[]): string {
  return clauses.filter(Boolean).join(" AND ");
}
