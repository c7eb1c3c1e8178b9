import { Refusal } from "../refusal.js";

// TODO: a hold that nobody collects stays at the front of the queue for ever.
export function placeHold(library, bookId, memberId, today) {
  if (holdsOn(library, bookId).some((hold) => hold.memberId === memberId)) {
    throw new Refusal("You already have a hold on this book.");
  }
  const hold = { bookId, memberId, placedOn: today };
  library.holds.push(hold);
  return hold;
}

/** The queue for a book, longest wait first. */
export function holdsOn(library, bookId) {
  return library.holds.filter((hold) => hold.bookId === bookId);
}

export function nextHold(library, bookId) {
  return holdsOn(library, bookId)[0];
}

export function removeHold(library, hold) {
  library.holds = library.holds.filter((other) => other !== hold);
}
