import { commonFaults } from "../faults.mjs";
import { sendJson } from "../http.mjs";
import { serveRoutes } from "../routes.mjs";
import { issueRoutes } from "./issues.mjs";
import { milestoneRoutes } from "./milestones.mjs";
import { pullRoutes } from "./pulls.mjs";
import { relationRoutes } from "./relations.mjs";
import { createRepository, REPO_ID, VIEWER } from "./repository.mjs";
import { failure, found, refuse, REPO, route } from "./rules.mjs";
import { searchRoute } from "./search.mjs";
import { viewsOf } from "./views.mjs";

const TOKEN = "github_pat_stand_in";

const primaryLimit = (seconds, resource = "core") =>
  failure(403, "API rate limit exceeded for user ID 7.", {
    headers: {
      "x-ratelimit-remaining": "0",
      "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + seconds),
      "x-ratelimit-resource": resource,
    },
  });

/** Other refusals name a reset too, so its presence does not mean that the allowance is spent. */
const allowance = () => ({
  "x-ratelimit-remaining": "4000",
  "x-ratelimit-reset": String(Math.floor(Date.now() / 1000) + 3600),
});

const secondaryLimit = (seconds) =>
  failure(403, "You have exceeded a secondary rate limit. Please wait before you try again.", {
    headers: { ...allowance(), "retry-after": String(seconds) },
  });

const send = (response, { status, body, headers }) => sendJson(response, status, body, headers);

const faults = {
  ...commonFaults,
  rateLimit: (response) => send(response, primaryLimit(0)),
  secondaryLimit: (response) => send(response, secondaryLimit(0)),
  forbidden: (response) =>
    send(
      response,
      failure(403, "Resource not accessible by personal access token", { headers: allowance() }),
    ),
  expired: (response) => send(response, failure(401, "Bad credentials")),
};

/** Serves acme/shelf on loopback. The prefix "/api/v3" imitates Enterprise Server. */
export async function startGitHub({ prefix = "" } = {}) {
  const repository = createRepository();
  const show = viewsOf(repository, () => origin + prefix);

  function admit({ name, isWrite, headers, params: { repo } }) {
    if (!headers["user-agent"]) refuse(403, "Request forbidden: it has no User-Agent header.");
    if (!headers.authorization) refuse(401, "Requires authentication");
    if (/^(?:bearer|token) (.+)$/i.exec(headers.authorization)?.[1] !== TOKEN) refuse(401, "Bad credentials");
    found(!repo || ["/repos/acme/shelf", `/repositories/${REPO_ID}`].includes(repo.toLowerCase()));

    const recent = requests.filter(({ at }) => at > Date.now() - 60_000);
    if (isWrite && recent.filter((request) => request.isWrite).length > 80) throw secondaryLimit(60);
    if (name === "search" && recent.filter((request) => request.name === name).length > 30) {
      throw primaryLimit(60, "search");
    }
  }

  const { origin, requests, ...controls } = await serveRoutes(
    {
      getUser: route("GET /user", {}, () => ({ ...show.user(VIEWER), id: 7, name: null })),
      getRepo: route(`GET ${REPO}`, {}, show.repo),
      ...issueRoutes(repository, show),
      ...relationRoutes(repository, show),
      ...milestoneRoutes(repository, show),
      ...pullRoutes(repository, show),
      search: searchRoute(repository, show),
    },
    { prefix, admit, notFound: failure(404, "Not Found") },
  );
  return { repository, requests, faults, ...controls, access: { token: TOKEN, apiUrl: origin + prefix } };
}
