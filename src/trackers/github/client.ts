import { Octokit } from "@octokit/core";
import { t } from "@vscode/l10n";
import { setTimeout as sleep } from "node:timers/promises";
import * as z from "zod";
import { Failure } from "../../core/failure";
import { assertKeyShape, safeUrl } from "../credentials";
import { RateLimit, retrying } from "../retry";
import type { Call } from "../tracker";

export interface GitHubAccess {
  token: string;
  /** From the user's environment or settings only, never from a repository. */
  apiUrl: string;
  owner: string;
  repo: string;
}

export interface Request<Reply> {
  /** `~` stands for the repository, as in `GET ~/issues/{number}`. */
  route: string;
  parameters?: Record<string, unknown>;
  reply: z.ZodType<Reply>;
  beforeRetry?: () => Promise<Reply | undefined>;
}

const MINUTE_MS = 60_000;
/** GitHub allows 80 writes a minute, including those that the user makes in a browser. */
const WRITES_A_MINUTE = 70;

const errorResponseSchema = z.object({
  status: z.number(),
  response: z.object({
    headers: z.record(z.string(), z.unknown()),
    data: z
      .object({
        message: z.string(),
        errors: z
          .array(
            z.union([
              z.string(),
              z.object({ message: z.string(), field: z.string(), code: z.string() }).partial(),
            ]),
          )
          .catch([]),
      })
      .catch({ message: "", errors: [] }),
  }),
});

export class GitHubClient {
  private readonly octokit: Octokit;
  private writeTimes: number[] = [];

  constructor(private readonly access: GitHubAccess) {
    assertKeyShape(access.token, t`GitHub token`);
    const baseUrl = safeUrl(access.apiUrl, "GitHub's API").href.replace(/\/$/, "");
    this.octokit = new Octokit({ auth: access.token, baseUrl, userAgent: "plan-ticket" });
  }

  async send<Reply>(request: Request<Reply>, call: Call): Promise<Reply> {
    if (!request.route.startsWith("GET")) await this.pace(call);
    const attempt = async (signal: AbortSignal) =>
      request.reply.parse((await this.fetch(request, signal)).data);
    return retrying(
      { service: "GitHub", secrets: [this.access.token], attempt, beforeRetry: request.beforeRetry },
      call,
    );
  }

  /** Yields every page by following the `Link` header. `reply` is the schema of one item. */
  async *pages<Item>({ route, parameters, reply }: Request<Item>, call: Call): AsyncGenerator<Item[]> {
    let page: Omit<Request<Item>, "reply"> = { route, parameters: { per_page: 100, ...parameters } };
    const attempt = async (signal: AbortSignal) => {
      const response = await this.fetch(page, signal);
      return {
        items: z.array(reply).parse(response.data),
        next: /<([^>]+)>; *rel="next"/.exec(response.headers.link ?? "")?.[1],
      };
    };
    for (;;) {
      const { items, next } = await retrying(
        { service: "GitHub", secrets: [this.access.token], attempt },
        call,
      );
      yield items;
      if (!next) return;
      // Use only the link's query string, so that the token is never sent to another address.
      page = { route, parameters: { ...parameters, ...Object.fromEntries(new URL(next).searchParams) } };
    }
  }

  async all<Item>(request: Request<Item>, call: Call): Promise<Item[]> {
    const items = [];
    for await (const page of this.pages(request, call)) items.push(...page);
    return items;
  }

  private async fetch({ route, parameters }: Omit<Request<unknown>, "reply">, signal: AbortSignal) {
    const { owner, repo } = this.access;
    const response = await this.octokit
      .request(route.replace("~", `/repos/${owner}/${repo}`), { ...parameters, request: { signal } })
      .catch((error: unknown) => {
        const refusal = errorResponseSchema.safeParse(error);
        throw refusal.success ? failureOf(refusal.data) : error;
      });
    // Octokit reports a truncated response as an empty one.
    if (response.data === "" && response.status !== 204) throw new Error("the reply broke off");
    return response;
  }

  private async pace({ signal, onWait }: Call): Promise<void> {
    const wait = (this.writeTimes.at(-WRITES_A_MINUTE) ?? 0) + MINUTE_MS - Date.now();
    this.writeTimes = [...this.writeTimes.slice(-WRITES_A_MINUTE), Date.now() + Math.max(0, wait)];
    if (wait <= 0) return;
    onWait?.(t`Keeping under GitHub's limit on writes. Waiting ${Math.ceil(wait / 1000)} s…`);
    await sleep(wait, undefined, { signal });
  }
}

function failureOf({ status, response: { headers, data } }: z.infer<typeof errorResponseSchema>): Failure {
  const errors = data.errors.map((error) =>
    typeof error === "string" ? error : (error.message ?? [error.field, error.code].join(" ")),
  );
  const detail = [data.message, ...errors].filter(Boolean).join(" – ") || `HTTP ${status}`;
  const isQuotaExhausted = headers["x-ratelimit-remaining"] === "0";
  if (
    status === 429 ||
    (status === 403 && (isQuotaExhausted || "retry-after" in headers || /rate limit/i.test(detail)))
  ) {
    // GitHub may ban a client that retries too early. Its docs say to wait a minute if no time is given.
    const waits = [
      Number(headers["retry-after"]) * 1000,
      isQuotaExhausted ? Number(headers["x-ratelimit-reset"]) * 1000 - Date.now() : NaN,
    ];
    return new RateLimit("GitHub", detail, waits.find(Number.isFinite) ?? MINUTE_MS);
  }
  if (status === 401) {
    return new Failure("tracker-key", t`GitHub rejected the token, which may have expired: ${detail}`);
  }
  if (status === 404 || status === 410) return new Failure("not-found", `GitHub: ${detail}`);
  return status >= 500
    ? new Failure("network", t`GitHub had a problem: ${detail}`)
    : new Failure("failed", t`GitHub refused the request: ${detail}`);
}
