/** Books whose title or author has every word of the query. */
export function searchBooks(library, query) {
  const words = normalize(query).split(/\s+/).filter(Boolean);
  // HACK: scans the whole catalogue on every search.
  return library.books.filter((book) => {
    const text = normalize(`${book.title} ${book.author}`);
    return words.every((word) => text.includes(word));
  });
}

function normalize(text) {
  return text.toLowerCase();
}
