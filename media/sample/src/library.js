export function createLibrary({ books = [], members = [] } = {}) {
  return { books, members, loans: [], holds: [], outbox: [] };
}

/** A book is `{ id, title, author, priceCents }`. Donated books have no price. */
export function findBook(library, id) {
  return library.books.find((book) => book.id === id);
}

/** A member is `{ id, name, email, owedCents }`. */
export function findMember(library, id) {
  return library.members.find((member) => member.id === id);
}
