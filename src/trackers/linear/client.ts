import type { LinearClient, LinearError } from "@linear/sdk";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { Failure, messageOf, rootCauseOf } from "../../core/failure";
import type { Call } from "../tracker";

export interface LinearAccess {
  apiKey: string;
  /** From the user's environment only, never from a repository. */
  apiUrl?: string;
}

export interface Request<Reply> {
  query: string;
  variables?: Record<string, unknown>;
  reply: z.ZodType<Reply>;
  /** Rejects if what a write was based on has changed while we waited to send it again. */
  beforeRetry?: () => Promise<void>;
}

const TIMEOUT_MS = 30_000;
const MAX_WAIT_MS = 30_000;
const RATE_LIMIT_RETRIES = 4;
const NETWORK_RETRIES = 2;

const errorsSchema = z
  .array(
    z.object({
      message: z.string(),
      extensions: z.object({ code: z.string(), userPresentableMessage: z.string() }).partial().optional(),
    }),
  )
  .catch([]);

/** Sends one query, waits out rate limits, and turns every way of failing into a `Failure`. */
export async function send<Reply>(
  access: LinearAccess,
  request: Request<Reply>,
  { signal, onWait }: Call,
): Promise<Reply> {
  // Lists from the cache send nothing, and need not wait for the SDK to load.
  const sdk = await import("@linear/sdk");
  for (let attempt = 0; ; attempt++) {
    const client = clientFor(
      sdk.LinearClient,
      access,
      AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MS)]),
    );
    try {
      const { data } = await client.client.rawRequest(request.query, request.variables);
      return request.reply.parse(data);
    } catch (error) {
      signal.throwIfAborted();
      const failure = error instanceof sdk.LinearError ? refusalOf(error) : failureOf(error);
      const retries =
        failure.kind === "rate-limit" ? RATE_LIMIT_RETRIES : failure.kind === "network" ? NETWORK_RETRIES : 0;
      if (attempt >= retries) throw failure;
      const wait = failure.kind === "rate-limit" ? rateLimitWait(error, attempt) : 200 * 2 ** attempt;
      if (failure.kind === "rate-limit") {
        onWait?.(`Linear's rate limit was reached. Waiting ${Math.ceil(wait / 1000)} s…`);
      }
      await sleep(wait, undefined, { signal });
      await request.beforeRetry?.();
    }
  }
}

interface Page<Node> {
  nodes: Node[];
  pageInfo: { hasNextPage: boolean; endCursor: string | null };
}

/** Follows a query's `$after` cursor to the end. */
export async function* pagesOf<Node>(
  access: LinearAccess,
  request: Request<Page<Node>>,
  call: Call,
): AsyncGenerator<Node[]> {
  for (let { variables } = request; ;) {
    const { nodes, pageInfo } = await send(access, { ...request, variables }, call);
    yield nodes;
    if (!pageInfo.hasNextPage) return;
    variables = { ...variables, after: pageInfo.endCursor };
  }
}

/** The SDK takes a signal only when a client is made. */
function clientFor(
  Client: typeof LinearClient,
  { apiKey, apiUrl }: LinearAccess,
  signal: AbortSignal,
): LinearClient {
  if (!/^[\x21-\x7e]+$/.test(apiKey)) {
    throw new Failure(
      "tracker-key",
      "The Linear API key has spaces or other characters that no key has. Copy it again.",
    );
  }
  try {
    return new Client({ apiKey, apiUrl, signal });
  } catch (error) {
    throw new Failure("setup", `LINEAR_API_URL cannot be used: ${messageOf(error)}`);
  }
}

function failureOf(error: unknown): Failure {
  if (error instanceof z.ZodError) {
    return new Failure("failed", `Linear's reply was not as expected:\n${z.prettifyError(error)}`);
  }
  return new Failure("network", `Could not reach Linear: ${rootCauseOf(error)}. Check your connection.`);
}

function refusalOf(error: LinearError): Failure {
  // The SDK picks its error classes by a field that Linear often leaves out, so read the codes instead.
  const errors = errorsSchema.parse(error.raw?.response?.errors);
  const codes = errors.map(({ extensions }) => extensions?.code);
  const status = error.status ?? 0;
  const said = [
    ...new Set(
      errors.flatMap(({ message, extensions }) => [message, extensions?.userPresentableMessage ?? message]),
    ),
  ];
  const detail = said.join(" – ") || `HTTP ${status}`;
  if (status === 429 || codes.includes("RATELIMITED")) {
    return new Failure("rate-limit", `Linear's rate limit was reached. Try again later. (${detail})`);
  }
  if (status === 401 || codes.includes("AUTHENTICATION_ERROR")) {
    return new Failure("tracker-key", `Linear rejected the API key: ${detail}`);
  }
  if (detail.startsWith("Entity not found")) return new Failure("not-found", `Linear: ${detail}`);
  return status >= 500
    ? new Failure("network", `Linear had a problem: ${detail}`)
    : new Failure("failed", `Linear refused the request: ${detail}`);
}

/** The allowance refills steadily, so a reset that is an hour away is still worth a try much sooner. */
function rateLimitWait(error: unknown, attempt: number): number {
  const headers = (error as { raw?: { response?: { headers?: Headers } } }).raw?.response?.headers;
  const numberIn = (name: string) => Number(headers?.get(name) ?? NaN);
  const waits = [
    numberIn("retry-after") * 1000,
    ...["requests", "complexity", "endpoint-requests"]
      .filter((limit) => !(numberIn(`x-ratelimit-${limit}-remaining`) > 0))
      .map((limit) => numberIn(`x-ratelimit-${limit}-reset`) - Date.now()),
  ];
  const wait = waits.find((candidate) => !Number.isNaN(candidate)) ?? 1000 * 2 ** attempt;
  return Math.min(Math.max(wait, 100 * 2 ** attempt), MAX_WAIT_MS);
}
