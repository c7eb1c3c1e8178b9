import type { LinearError } from "@linear/sdk";
import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "../../core/failure";
import { assertKeyShape, safeUrl } from "../credentials";
import { RateLimit, retrying } from "../retry";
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
  beforeRetry?: () => Promise<undefined>;
}

const API_URL = "https://api.linear.app/graphql";
const MAX_WAIT_MS = 30_000;

const errorsSchema = z
  .array(
    z.object({
      message: z.string(),
      extensions: z.object({ code: z.string(), userPresentableMessage: z.string() }).partial().optional(),
    }),
  )
  .catch([]);

export async function send<Reply>(access: LinearAccess, request: Request<Reply>, call: Call): Promise<Reply> {
  assertKeyShape(access.apiKey, t`Linear API key`);
  const url = safeUrl(access.apiUrl ?? API_URL, "LINEAR_API_URL");
  // Lists from the cache send nothing, and need not wait for the SDK to load.
  const sdk = await import("./sdk");
  const attempt = async (signal: AbortSignal) => {
    // The SDK takes a signal only when a client is made.
    const client = new sdk.LinearGraphQLClient(url.href, {
      headers: { Authorization: access.apiKey },
      signal,
    });
    const { data } = await client.rawRequest(request.query, request.variables).catch((error: unknown) => {
      throw error instanceof sdk.LinearError ? failureOf(error) : error;
    });
    return request.reply.parse(data);
  };
  return retrying(
    { service: "Linear", secrets: [access.apiKey], attempt, beforeRetry: request.beforeRetry },
    call,
  );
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

function failureOf(error: LinearError): Failure {
  // The SDK picks its error classes by a field that Linear often leaves out, so read the codes instead.
  const errors = errorsSchema.parse(error.raw?.response?.errors);
  const codes = errors.map(({ extensions }) => extensions?.code);
  const status = error.status ?? 0;
  const messages = [
    ...new Set(
      errors.flatMap(({ message, extensions }) => [message, extensions?.userPresentableMessage ?? message]),
    ),
  ];
  const detail = messages.join(" – ") || `HTTP ${status}`;
  if (status === 429 || codes.includes("RATELIMITED")) {
    return new RateLimit("Linear", detail, rateLimitWait(error));
  }
  if (status === 401 || codes.includes("AUTHENTICATION_ERROR")) {
    return new Failure("tracker-key", t`Linear rejected the API key: ${detail}`);
  }
  if (detail.startsWith("Entity not found")) return new Failure("not-found", `Linear: ${detail}`);
  return status >= 500
    ? new Failure("network", t`Linear had a problem: ${detail}`)
    : new Failure("failed", t`Linear refused the request: ${detail}`);
}

/** The rate limit refills steadily, so even if its reset is an hour away, a retry much sooner may succeed. */
function rateLimitWait(error: unknown): number | undefined {
  const headers = (error as { raw?: { response?: { headers?: Headers } } }).raw?.response?.headers;
  const numberIn = (name: string) => Number(headers?.get(name) ?? NaN);
  const waits = [
    numberIn("retry-after") * 1000,
    ...["requests", "complexity", "endpoint-requests"]
      .filter((limit) => !(numberIn(`x-ratelimit-${limit}-remaining`) > 0))
      .map((limit) => numberIn(`x-ratelimit-${limit}-reset`) - Date.now()),
  ];
  const wait = waits.find((candidate) => !Number.isNaN(candidate));
  return wait && Math.min(wait, MAX_WAIT_MS);
}
