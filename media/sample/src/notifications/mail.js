/** Queues an email. The mail relay empties the outbox. */
export function sendMail(library, member, { subject, text }) {
  library.outbox.push({ to: member.email, subject, text });
}

export function formatMoney(cents) {
  return `$${(cents / 100).toFixed(2)}`;
}
