import { t } from "@vscode/l10n";
import * as z from "zod";
import { Failure } from "../../core/failure";
import { assertKeyShape, safeUrl } from "../credentials";
import { RateLimit, retrying } from "../retry";
import type { Call } from "../tracker";

export interface JiraAccess {
  /** From the user only, never from a repository. */
  url: string;
  email: string;
  token: string;
}

export interface Request<Reply> {
  /** A method and a path under `/rest/api/3/`, unless it starts with a slash. `{}` takes the next of `ids`. */
  route: string;
  ids?: string[];
  query?: Record<string, string | number>;
  body?: object;
  reply: z.ZodType<Reply>;
  beforeRetry?: () => Promise<Reply | undefined>;
}

export interface Page<Item> {
  items: Item[];
  total: number;
}

const errorResponseSchema = z.object({
  errorMessages: z.array(z.string()).catch([]),
  errors: z.record(z.string(), z.string()).catch({}),
});

/** Plain `fetch`, since Jira's own libraries need Node 22 or lack these endpoints. */
export class JiraClient {
  readonly origin: string;
  private readonly authorization: string;
  private readonly secrets: string[];

  constructor({ url, email, token }: JiraAccess) {
    assertKeyShape(token, t`Jira API token`);
    this.origin = safeUrl(url.includes("://") ? url : `https://${url}`, t`Jira's site`).origin;
    const encoded = Buffer.from(`${email}:${token}`).toString("base64");
    [this.authorization, this.secrets] = [`Basic ${encoded}`, [encoded, token]];
  }

  send<Reply>(
    { route, ids = [], query = {}, body, reply, beforeRetry }: Request<Reply>,
    call: Call,
  ): Promise<Reply> {
    const left = [...ids];
    const [method, path = ""] = route
      .replaceAll("{}", () => encodeURIComponent(left.shift() ?? ""))
      .split(" ");
    const url = new URL(path, `${this.origin}/rest/api/3/`);
    for (const [name, value] of Object.entries(query)) url.searchParams.set(name, String(value));
    const headers = {
      authorization: this.authorization,
      accept: "application/json",
      ...(body && { "content-type": "application/json" }),
    };
    const attempt = async (signal: AbortSignal) => {
      const response = await fetch(url, {
        method,
        headers,
        body: JSON.stringify(body),
        signal,
        redirect: "manual",
      });
      const data = jsonIn(await response.text());
      assertAccepted(response, data);
      return reply.parse(data);
    };
    return retrying({ service: "Jira", secrets: this.secrets, attempt, beforeRetry }, call);
  }

  /** Follows `startAt` to the end. */
  async all<Item>(request: Request<Page<Item>>, call: Call): Promise<Item[]> {
    const all: Item[] = [];
    for (;;) {
      const query = { ...request.query, startAt: all.length, maxResults: 100 };
      const { items, total } = await this.send({ ...request, query }, call);
      all.push(...items);
      if (all.length >= total || items.length === 0) return all;
    }
  }
}

export function jsonIn(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

function assertAccepted({ ok, status, headers }: Response, data: unknown): void {
  // With a bad token, Jira may treat the request as anonymous and just find nothing, so check the header too.
  if (status === 401 || /FAILED|DENIED/.test(headers.get("x-seraph-loginreason") ?? "")) {
    throw new Failure(
      "tracker-key",
      t`Jira rejected the e-mail address or the API token, which may have expired.`,
    );
  }
  if (ok) return;
  const { errorMessages = [], errors = {} } = errorResponseSchema.safeParse(data).data ?? {};
  const detail =
    [...errorMessages, ...Object.entries(errors).map((error) => error.join(": "))].join(" – ") ||
    `HTTP ${status}`;
  if (status === 429) {
    const seconds = Number(headers.get("retry-after") ?? NaN);
    throw new RateLimit("Jira", detail, Number.isFinite(seconds) ? seconds * 1000 : undefined);
  }
  if (status < 400) {
    throw new Failure(
      "setup",
      t`Jira's address redirects elsewhere. Give the site's own, such as https://acme.atlassian.net.`,
    );
  }
  if (status === 404) throw new Failure("not-found", `Jira: ${detail}`);
  // A 409 means that two edits collided, so it is worth retrying.
  if (status >= 500 || status === 409) throw new Failure("network", t`Jira had a problem: ${detail}`);
  const hint = detail.includes("CONTENT_LIMIT")
    ? t` The text is too long for it. Shorten it, or split the ticket.`
    : "";
  throw new Failure("failed", t`Jira refused the request: ${detail}${hint}`);
}
