// GitHub does not accept client-chosen ids, so ours goes in a hidden HTML comment at the end of the text.

const MARK = /(?:\r?\n){0,2}^<!-- plan-ticket-v1 (\S+) -->\s*(?![^])/m;

export function marked(text: string, id: string): string {
  return `${text}\n\n<!-- plan-ticket-v1 ${id} -->`;
}

export function markOf(text: string): string | undefined {
  return MARK.exec(text)?.[1];
}

export function unmarked(text: string): string {
  return text.replace(MARK, "");
}
