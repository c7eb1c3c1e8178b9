import type { BilledTokens } from "../model";

/** Dollars per million tokens, as listed in December 2026. The API does not report prices. */
const PRICES = new Map<string, BilledTokens>([
  ["claude-opus-5-5", { input: 4, cacheWrite: 5, cacheRead: 0.2, output: 20 }],
  ["claude-opus-5", { input: 5, cacheWrite: 6.25, cacheRead: 0.5, output: 25 }],
  ["claude-sonnet-5-5", { input: 2, cacheWrite: 2.5, cacheRead: 0.1, output: 10 }],
  ["claude-sonnet-5", { input: 2, cacheWrite: 2.5, cacheRead: 0.2, output: 10 }],
]);

/** The cost in dollars, or null if the model's price is unknown, since a guess could mislead. */
export function costOf(model: string, tokens: BilledTokens): number | null {
  const price = PRICES.get(model);
  if (!price) return null;
  const { input, cacheWrite, cacheRead, output } = tokens;
  return (
    (input * price.input +
      cacheWrite * price.cacheWrite +
      cacheRead * price.cacheRead +
      output * price.output) /
    1e6
  );
}
