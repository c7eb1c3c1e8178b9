import { claude } from "../models/claude/provider";
import type { ModelProvider } from "../models/provider";

export { OFFLINE } from "../models/model";
export type { ModelProvider } from "../models/provider";

export const MODEL_PROVIDERS: readonly ModelProvider[] = [claude];

/** Claude's prefix is empty, so it takes every id that no other provider does. */
export function providerOf(modelId: string): ModelProvider {
  return MODEL_PROVIDERS.filter(({ prefix }) => modelId.startsWith(prefix)).reduce((longest, provider) =>
    provider.prefix.length > longest.prefix.length ? provider : longest,
  );
}
