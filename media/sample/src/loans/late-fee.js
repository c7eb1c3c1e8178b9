import { daysBetween } from "../calendar.js";

export const FEE_PER_DAY_CENTS = 25;
export const GRACE_DAYS = 2;

export function daysOverdue(loan, today) {
  return Math.max(0, daysBetween(loan.dueOn, today));
}

// 연체료 (late fee): nothing during the grace period, then every overdue day counts.
// TODO(SHELF-1): this has no upper limit.
export function lateFee(loan, today) {
  const days = daysOverdue(loan, today);
  return days <= GRACE_DAYS ? 0 : days * FEE_PER_DAY_CENTS;
}
