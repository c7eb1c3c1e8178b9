import { faultPlan } from "./faults.mjs";
import { sendJson, serve } from "./http.mjs";

/** A reply other than a plain 200. A route returns one, or throws it to refuse. */
export class Reply {
  constructor(status, body, headers = {}) {
    Object.assign(this, { status, body, headers });
  }
}

/**
 * Serves a REST API. `routes` is `{ name: ["GET /issues/:number", handle, { isRead }] }`, where `isRead` marks a
 * POST that writes nothing. `handle` and `admit` get `{ name, isWrite, params, query, body, headers, url }`, and
 * `admit` may throw a `Reply` first.
 */
export async function serveRoutes(routes, { prefix = "", admit, notFound }) {
  const [requests, plan] = [[], faultPlan()];
  const table = Object.entries(routes).map(([name, [signature, handle, { isRead } = {}]]) => ({
    name,
    handle,
    isWrite: !signature.startsWith("GET") && !isRead,
    pattern: new RegExp(`^${signature.replace(" ", ` ${prefix}`).replace(/:(\w+)/g, "(?<$1>[^/]+)")}$`),
  }));

  const { origin, close } = await serve(async ({ method, url: path, headers }, text, response) => {
    const url = new URL(path, origin);
    const line = `${method} ${url.pathname}`;
    const route = table.find(({ pattern }) => pattern.test(line));
    if (!route) return send(response, notFound);
    const params = Object.entries(route.pattern.exec(line).groups ?? {});
    const request = {
      name: route.name,
      isWrite: route.isWrite,
      params: Object.fromEntries(params.map(([key, value]) => [key, decodeURIComponent(value)])),
      query: Object.fromEntries(url.searchParams),
      body: text ? JSON.parse(text) : undefined,
      headers,
      url,
      at: Date.now(),
    };
    requests.push(request);
    const perform = async () => {
      try {
        admit(request);
        const result = route.handle(request);
        return result instanceof Reply ? result : new Reply(200, result);
      } catch (error) {
        if (error instanceof Reply) return error;
        throw error;
      }
    };
    await plan.meet(request, response, perform, (reply) => send(response, reply));
  });

  return { origin, requests, close, ...plan.controls };
}

function send(response, { status, body, headers }) {
  if (body === undefined) response.writeHead(status, headers).end();
  else sendJson(response, status, body, headers);
}
