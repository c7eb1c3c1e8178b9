import { searchBooks } from "./catalog/search.js";
import { placeHold } from "./holds/holds.js";
import { checkOut, renewLoan, returnBook } from "./loans/loans.js";
import { Refusal } from "./refusal.js";
import { overdueReport } from "./reports/overdue.js";

const ROUTES = {
  "GET /books": (library, { q = "" }) => searchBooks(library, q),
  "GET /reports/overdue": (library, _query, today) => overdueReport(library, today),
  "POST /loans": (library, { book, member }, today) => checkOut(library, book, member, today),
  "POST /renewals": (library, { book }) => renewLoan(library, book),
  "POST /returns": (library, { book }, today) => returnBook(library, book, today),
  "POST /holds": (library, { book, member }, today) => placeHold(library, book, member, today),
};

export function handle(library, method, url, today) {
  const { pathname, searchParams } = new URL(url, "http://localhost");
  const route = ROUTES[`${method} ${pathname}`];
  if (!route) return json(404, { error: "No such route." });
  try {
    return json(200, route(library, Object.fromEntries(searchParams), today));
  } catch (error) {
    if (error instanceof Refusal) return json(409, { error: error.message });
    throw error;
  }
}

function json(status, value) {
  return { status, headers: { "content-type": "application/json" }, body: JSON.stringify(value) };
}
