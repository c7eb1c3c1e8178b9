import assert from "node:assert/strict";
import { test } from "node:test";
import { searchBooks } from "../src/catalog/search.js";
import { smallLibrary } from "./fixtures.js";

test("finds a book by words of its title and author, in any case", () => {
  const titles = searchBooks(smallLibrary(), "zola GERMINAL").map((book) => book.title);
  assert.deepEqual(titles, ["Germinal"]);
});
