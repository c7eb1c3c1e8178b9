import { commonFaults } from "../faults.mjs";
import { sendJson } from "../http.mjs";
import { Reply, serveRoutes } from "../routes.mjs";
import { errorBody, problemsInShape, refuse } from "./checks.mjs";
import { routesFor } from "./routes.mjs";
import { createSite, ME } from "./site.mjs";
import { viewsFor } from "./views.mjs";

const TOKEN = "jira-stand-in-token";
const AUTHORIZATION = `Basic ${Buffer.from(`${ME.emailAddress}:${TOKEN}`).toString("base64")}`;
const LOGIN_FAILED = { "x-seraph-loginreason": "AUTHENTICATED_FAILED" };

const faults = {
  ...commonFaults,
  rateLimit: (response) => sendJson(response, 429, errorBody("Rate limit exceeded."), { "retry-after": "0" }),
  forbidden: (response) => sendJson(response, 403, errorBody("You do not have permission to do this.")),
  expired: (response) => sendJson(response, 401, errorBody("You are not logged in."), LOGIN_FAILED),
};

/** Stricter than Jira, which ignores much of what it does not know. */
function checkRequest({ query, body, headers }, accepted) {
  if (headers.authorization?.startsWith("Bearer ")) refuse(403, "An API token needs Basic authentication.");
  if (accepted.body && !headers["content-type"]?.startsWith("application/json")) {
    refuse(415, "The body must be JSON.");
  }
  const problems = [
    ...problemsInShape(query, accepted.query ?? {}).map((problem) => `Query: ${problem}.`),
    ...problemsInShape(body ?? {}, accepted.body ?? {}).map((problem) => `Body: ${problem}.`),
  ];
  if (problems.length > 0) refuse(400, ...problems);
}

/** Wrong credentials do not stop a request: it runs as an anonymous user, and only a header says so. */
const guard = (site, handle, accepted) => (request) => {
  const isAnonymous = request.headers.authorization !== AUTHORIZATION;
  const can = (permission) => !isAnonymous && site.permissions.has(permission);
  const views = viewsFor(site, can, `${request.url.origin}/rest/api/3`);
  let result;
  try {
    checkRequest(request, accepted);
    result = handle({ ...request, isAnonymous, can, views });
  } catch (error) {
    if (!(error instanceof Reply)) throw error;
    result = error;
  }
  const { status, body } = result instanceof Reply ? result : new Reply(200, result);
  return new Reply(status, body, isAnonymous && request.headers.authorization ? LOGIN_FAILED : {});
};

/** Serves Jira Cloud's REST API v3 on loopback. `failNext("search", faults.rateLimit)` spoils one request. */
export async function startJira() {
  const site = createSite();
  const routes = Object.entries(routesFor(site)).map(([name, [signature, handle, options = {}]]) => [
    name,
    [signature, guard(site, handle, options), options],
  ]);
  const { origin, requests, ...controls } = await serveRoutes(Object.fromEntries(routes), {
    admit: () => undefined,
    notFound: new Reply(404, errorBody("There is no such resource.")),
  });
  return {
    site,
    requests,
    faults,
    ...controls,
    access: { url: origin, email: ME.emailAddress, token: TOKEN },
  };
}
