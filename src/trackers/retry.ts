import { t } from "@vscode/l10n";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { Failure, rootCauseOf } from "../core/failure";
import { withoutSecrets } from "../core/secrets/mask";
import type { Call } from "./tracker";

const TIMEOUT_MS = 30_000;
const MAX_WAIT_MS = 120_000;
const RETRIES: Partial<Record<Failure["kind"], number>> = { "rate-limit": 4, network: 2 };

export class RateLimit extends Failure {
  /** `waitMs` is how long the service has asked us to wait, if it has said. */
  constructor(
    service: string,
    detail: string,
    readonly waitMs?: number,
  ) {
    const when = (waitMs ?? 0) > MAX_WAIT_MS ? t`in ${Math.ceil((waitMs ?? 0) / 60_000)} minutes` : t`later`;
    super("rate-limit", t`${service}'s rate limit was reached. Try again ${when}. (${detail})`);
  }
}

export interface Attempts<Reply> {
  service: string;
  /** Kept out of messages, should a server repeat them. */
  secrets: string[];
  /** Rejects with a `Failure` if the service refuses. */
  attempt(signal: AbortSignal): Promise<Reply>;
  /**
   * Runs before each retry. Resolves to the reply if the last attempt took effect after all, and rejects if a
   * retry would overwrite someone's change.
   */
  beforeRetry?: () => Promise<Reply | undefined>;
}

/** Gives each attempt a time limit, waits out rate limits, and turns every way of failing into a `Failure`. */
export async function retrying<Reply>(attempts: Attempts<Reply>, { signal, onWait }: Call): Promise<Reply> {
  const { service, beforeRetry } = attempts;
  for (let count = 0; ; count++) {
    const limit = new AbortController();
    const timer = setTimeout(() => limit.abort(new Error(t`no answer in 30 seconds`)), TIMEOUT_MS);
    try {
      return await attempts
        .attempt(AbortSignal.any([signal, limit.signal]))
        .finally(() => clearTimeout(timer));
    } catch (error) {
      signal.throwIfAborted();
      const failure = failureOf(limit.signal.aborted ? limit.signal.reason : error, service);
      failure.message = withoutSecrets(failure.message, attempts.secrets);
      const wait =
        failure instanceof RateLimit
          ? Math.max(failure.waitMs ?? 1000 * 2 ** count, 100 * 2 ** count)
          : 200 * 2 ** count;
      if (count >= (RETRIES[failure.kind] ?? 0) || wait > MAX_WAIT_MS) throw failure;
      if (failure instanceof RateLimit) {
        onWait?.(t`${service}'s rate limit was reached. Waiting ${Math.ceil(wait / 1000)} s…`);
      }
      await sleep(wait, undefined, { signal });
    }
    const found = await beforeRetry?.();
    if (found !== undefined) return found;
  }
}

function failureOf(error: unknown, service: string): Failure {
  if (error instanceof Failure) return error;
  if (error instanceof z.ZodError) {
    return new Failure("failed", t`${service}'s reply was not as expected:\n${z.prettifyError(error)}`);
  }
  return new Failure("network", t`Could not reach ${service}: ${rootCauseOf(error)}. Check your connection.`);
}
