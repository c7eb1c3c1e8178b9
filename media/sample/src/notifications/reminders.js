import { findMember } from "../library.js";
import { daysOverdue, lateFee } from "../loans/late-fee.js";
import { formatMoney, sendMail } from "./mail.js";

const REMIND_ON_DAYS = [1, 7, 14];

/** Runs once a day. */
export function sendReminders(library, today) {
  for (const loan of library.loans) {
    if (loan.returnedOn || !REMIND_ON_DAYS.includes(daysOverdue(loan, today))) continue;
    sendMail(library, findMember(library, loan.memberId), {
      subject: `"${loan.book.title}" is overdue`,
      text: `It was due on ${loan.dueOn}. You owe ${formatMoney(lateFee(loan, today))} so far.`,
    });
  }
}
