import { addDays, nextOpenDay } from "../calendar.js";
import { nextHold, removeHold } from "../holds/holds.js";
import { findBook, findMember } from "../library.js";
import { Refusal } from "../refusal.js";
import { lateFee } from "./late-fee.js";

const LOAN_DAYS = 21;
const MAX_RENEWALS = 2;

export function checkOut(library, bookId, memberId, today) {
  if (openLoan(library, bookId)) throw new Refusal("This book is already on loan.");
  const hold = nextHold(library, bookId);
  if (hold && hold.memberId !== memberId) throw new Refusal("This book is held for another member.");
  if (hold) removeHold(library, hold);

  const dueOn = nextOpenDay(addDays(today, LOAN_DAYS));
  const loan = { book: findBook(library, bookId), memberId, dueOn, renewals: 0, returnedOn: null };
  library.loans.push(loan);
  return loan;
}

export function renewLoan(library, bookId) {
  const loan = openLoan(library, bookId);
  if (!loan) throw new Refusal("This book is not on loan.");
  if (loan.renewals >= MAX_RENEWALS) throw new Refusal("This loan cannot be renewed again.");
  loan.renewals += 1;
  loan.dueOn = nextOpenDay(addDays(loan.dueOn, LOAN_DAYS));
  return loan;
}

export function returnBook(library, bookId, today) {
  const loan = openLoan(library, bookId);
  if (!loan) throw new Refusal("This book is not on loan.");
  loan.returnedOn = today;
  // FIXME: a member who owes a lot can still borrow.
  findMember(library, loan.memberId).owedCents += lateFee(loan, today);
  return loan;
}

function openLoan(library, bookId) {
  return library.loans.find((loan) => loan.book.id === bookId && !loan.returnedOn);
}
