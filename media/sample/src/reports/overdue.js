import { findMember } from "../library.js";
import { daysOverdue, lateFee } from "../loans/late-fee.js";

/** The loans that are out past their due date, longest overdue first. */
export function overdueReport(library, today) {
  return library.loans
    .filter((loan) => !loan.returnedOn && daysOverdue(loan, today) > 0)
    .map((loan) => ({
      title: loan.book.title,
      member: findMember(library, loan.memberId).name,
      days: daysOverdue(loan, today),
      feeCents: lateFee(loan, today),
    }))
    .sort((left, right) => right.days - left.days);
}
