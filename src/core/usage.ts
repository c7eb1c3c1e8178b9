import { t } from "@vscode/l10n";
import * as z from "zod";

export const usageSchema = z.object({
  calls: z.number(),
  /** Cached tokens included. */
  inputTokens: z.number(),
  cachedTokens: z.number(),
  outputTokens: z.number(),
  /** At list prices; null when the model's price is unknown. */
  dollars: z.number().nullable(),
});

export type Usage = z.infer<typeof usageSchema>;

export const NO_USAGE: Usage = { calls: 0, inputTokens: 0, cachedTokens: 0, outputTokens: 0, dollars: 0 };

export function addUsage(left: Usage, right: Usage): Usage {
  return {
    calls: left.calls + right.calls,
    inputTokens: left.inputTokens + right.inputTokens,
    cachedTokens: left.cachedTokens + right.cachedTokens,
    outputTokens: left.outputTokens + right.outputTokens,
    dollars: left.dollars === null || right.dollars === null ? null : left.dollars + right.dollars,
  };
}

export function scaledUsage(
  { calls, inputTokens, cachedTokens, outputTokens, dollars }: Usage,
  factor: number,
): Usage {
  const scaled = (count: number) => Math.round(count * factor);
  return {
    calls: scaled(calls),
    inputTokens: scaled(inputTokens),
    cachedTokens: scaled(cachedTokens),
    outputTokens: scaled(outputTokens),
    dollars: dollars === null ? null : dollars * factor,
  };
}

export function describeUsage({ calls, inputTokens, cachedTokens, outputTokens, dollars }: Usage): string {
  const format = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });
  const cached = cachedTokens > 0 ? t` (${format.format(cachedTokens)} cached)` : "";
  return [
    calls === 1 ? t`1 call` : t`${calls} calls`,
    t`${format.format(inputTokens)} tokens in${cached}, ${format.format(outputTokens)} out`,
    ...(dollars === null ? [] : [dollars < 0.01 ? t`under $0.01` : `$${dollars.toFixed(2)}`]),
  ].join(" · ");
}
