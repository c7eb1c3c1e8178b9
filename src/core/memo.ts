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
