/** Caches async results by key, for `lifetimeMs`. A rejection is not cached. */
export class Memo {
  private readonly answers = new Map<string, { at: number; answer: Promise<unknown> }>();

  constructor(private readonly lifetimeMs = Infinity) {}

  once<Answer>(key: string, ask: () => Promise<Answer>): Promise<Answer> {
    const known = this.answers.get(key);
    if (known && Date.now() - known.at < this.lifetimeMs) return known.answer as Promise<Answer>;
    const answer = ask();
    this.answers.set(key, { at: Date.now(), answer });
    answer.catch(() => this.answers.delete(key));
    return answer;
  }
}

/** Remembers what `compute` gave for the last few texts. Callers share each result, so none may modify it. */
export function rememberingLast<Value>(
  count: number,
  compute: (text: string) => Value,
): (text: string) => Value {
  let recent: { text: string; value: Value }[] = [];
  return (text) => {
    const found = recent.find((one) => one.text === text) ?? { text, value: compute(text) };
    recent = [found, ...recent.filter((one) => one !== found)].slice(0, count);
    return found.value;
  };
}
