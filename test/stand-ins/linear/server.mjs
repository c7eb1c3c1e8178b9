import { buildSchema, execute, getOperationAST, parse, validate } from "graphql";
import { readFileSync } from "node:fs";
import { commonFaults, faultPlan } from "../faults.mjs";
import { sendJson, serve } from "../http.mjs";
import { complexityOf } from "./complexity.mjs";
import { resolversFor } from "./resolvers.mjs";
import { createWorkspace } from "./workspace.mjs";

const LINEAR_KEY = "lin_api_stand_in";
export const reducedSchema = buildSchema(
  ["reduced.graphql", "entities.graphql"]
    .map((name) => readFileSync(new URL(name, import.meta.url), "utf8"))
    .join("\n"),
);

const errorBody = (code, message) => ({ errors: [{ message, extensions: { code } }] });

/** Ways for a request to go wrong. */
export const faults = {
  rateLimit: (response) =>
    sendJson(response, 400, errorBody("RATELIMITED", "Rate limit exceeded"), {
      "x-ratelimit-requests-remaining": "0",
      "x-ratelimit-requests-reset": String(Date.now() + 20),
    }),
  tooManyRequests: (response) => response.writeHead(429, { "retry-after": "0" }).end("Too Many Requests"),
  forbidden: (response) =>
    sendJson(response, 200, errorBody("FORBIDDEN", "You do not have write access to this team")),
  expired: (response) => sendJson(response, 401, errorBody("AUTHENTICATION_ERROR", "Not authenticated")),
  ...commonFaults,
};

/** An API key's allowance for an hour, which no test outlasts, and that of the search for a minute. */
function isOverLimit(requests) {
  const searches = requests.filter(({ name, at }) => name === "Related" && at > Date.now() - 60_000);
  const complexity = requests.reduce((total, request) => total + request.complexity, 0);
  return (
    requests.length > 2500 ||
    complexity > 3_000_000 ||
    (searches.length > 30 && searches.includes(requests.at(-1)))
  );
}

/** Executes real GraphQL on loopback. `failNext("Update", faults.rateLimit)` spoils one request of that name. */
export async function startLinear() {
  const workspace = createWorkspace();
  const rootValue = resolversFor(workspace);
  const requests = [];
  const plan = faultPlan();

  const { origin, close } = await serve(async ({ headers }, body, response) => {
    const { query, variables } = JSON.parse(body);
    const document = parse(query);
    const operation = getOperationAST(document);
    const name = operation.name?.value;
    const complexity = complexityOf(operation, variables);
    requests.push({
      name,
      variables,
      complexity,
      at: Date.now(),
      isWrite: operation.operation === "mutation",
    });

    if (headers.authorization?.startsWith("Bearer ")) {
      return sendJson(response, 400, errorBody("INPUT_ERROR", "An API key takes no Bearer prefix"));
    }
    if (headers.authorization !== LINEAR_KEY) {
      return sendJson(
        response,
        401,
        errorBody("AUTHENTICATION_ERROR", "Authentication required, not authenticated"),
      );
    }
    const [invalid] = validate(reducedSchema, document);
    if (invalid) return sendJson(response, 400, errorBody("GRAPHQL_VALIDATION_FAILED", invalid.message));
    if (complexity > 10_000) {
      return sendJson(response, 400, errorBody("INPUT_ERROR", "Query too complex"));
    }

    if (isOverLimit(requests)) return faults.rateLimit(response);

    const perform = async () =>
      execute({ schema: reducedSchema, document, rootValue, variableValues: variables });
    await plan.meet(requests.at(-1), response, perform, (reply) => sendJson(response, 200, reply));
  });

  return {
    workspace,
    requests,
    faults,
    close,
    access: { apiKey: LINEAR_KEY, apiUrl: `${origin}/graphql` },
    ...plan.controls,
  };
}
