import { sendJson, serve } from "../http.mjs";
import { blocksOf, hashOf, signatureFor, whyInvalid } from "./rules.mjs";
import { streamMessage } from "./stream.mjs";

const CLAUDE_KEY = "stand-in-anthropic-key";

const MODELS = [
  { id: "claude-haiku-5-5", display_name: "Claude Haiku 5.5", lifecycle: "active" },
  { id: "claude-sonnet-5-5", display_name: "Claude Sonnet 5.5", lifecycle: "active" },
  { id: "claude-opus-5-5", display_name: "Claude Opus 5.5", lifecycle: "active" },
  { id: "claude-sonnet-4-5", display_name: "Claude Sonnet 4.5", lifecycle: "deprecated" },
];

/** The steps of a script. Each answers one request. */
export const replies = {
  calls: (...calls) => ({ calls }),
  ask: (...questions) => ({ calls: [["ask_questions", { questions }]] }),
  submit: (plan) => ({ calls: [["submit_plan", plan]] }),
  terms: (title, ...terms) => ({ calls: [["submit_terms", { title, terms }]] }),
  say: (text) => ({ text }),
  refusal: (explanation) => ({ stop: "refusal", details: { type: "refusal", category: null, explanation } }),
  cutOff: (plan) => ({ calls: [["submit_plan", plan]], stop: "max_tokens" }),
  pausedSearch: (query) => ({ query, stop: "pause_turn" }),
  brokenStream: () => ({ text: "Let me", breakOff: true }),
  error: (status, type, message) => ({ error: { status, type, message } }),
  hang: () => ({ hang: true }),
};

/** A Messages API on loopback that refuses what the real one refuses. A script's step may be a function of the request. */
export async function startClaude(...steps) {
  const script = [...steps];
  const requests = [];
  const cache = new Set();

  const { origin, close } = await serve(async ({ url, headers }, body, response) => {
    const refuse = (status, type, message) =>
      sendJson(response, status, { type: "error", error: { type, message } }, { "retry-after-ms": "1" });
    const { pathname, searchParams } = new URL(url, "http://127.0.0.1");
    if (headers.authorization !== `Bearer ${CLAUDE_KEY}`) {
      return refuse(401, "authentication_error", "invalid API key");
    }
    if (!headers["anthropic-version"]) {
      return refuse(400, "invalid_request_error", "anthropic-version: header is required");
    }
    if (pathname === "/v1/models") return sendJson(response, 200, modelsPage(searchParams.get("after_id")));

    if (pathname.startsWith("/v1/models/")) {
      const model = MODELS.find(({ id }) => pathname.endsWith(`/${id}`));
      return model ? sendJson(response, 200, model) : refuse(404, "not_found_error", "No such model");
    }

    const request = JSON.parse(body);
    requests.push(request);
    const reason = whyInvalid(request);
    if (reason) return refuse(400, "invalid_request_error", reason);
    if (!MODELS.some(({ id }) => id === request.model)) {
      return refuse(404, "not_found_error", `model: ${request.model}`);
    }
    const next =
      script.shift() ?? replies.error(400, "invalid_request_error", "The script has no more replies.");
    const step = typeof next === "function" ? await next(request) : next;
    if (step.error) return refuse(step.error.status, step.error.type, step.error.message);
    if (step.hang) return;
    const message = messageFor(step, request, requests.length, cache);
    return request.stream ? streamMessage(response, message, step) : sendJson(response, 200, message);
  });

  return {
    requests,
    close,
    access: { apiKey: CLAUDE_KEY, baseUrl: origin },
    script: (...more) => script.push(...more),
  };
}

/** All the text of a request's last message, tool results included. */
export function lastTurnOf({ messages }) {
  return blocksOf(messages.at(-1))
    .map((block) => block.text ?? block.content)
    .join("\n");
}

/** Two to a page, so that a client must follow the cursor. */
function modelsPage(afterId) {
  const start = MODELS.findIndex(({ id }) => id === afterId) + 1;
  const data = MODELS.slice(start, start + 2).map((model) => ({ type: "model", ...model }));
  return { data, has_more: start + 2 < MODELS.length, first_id: data[0].id, last_id: data.at(-1).id };
}

function messageFor({ calls = [], text, query, stop, details = null }, request, number, cache) {
  const content = [
    { type: "thinking", thinking: "", signature: signatureFor(request, request.messages, "") },
    ...(text ? [{ type: "text", text }] : []),
    ...(query
      ? [{ type: "server_tool_use", id: `srvtoolu_${number}`, name: "web_search", input: { query } }]
      : []),
    ...calls.map(([name, input], index) => ({
      type: "tool_use",
      id: `toolu_${number}_${index}`,
      name,
      input,
    })),
  ];
  return {
    id: `msg_${number}`,
    type: "message",
    role: "assistant",
    model: request.model,
    content,
    stop_reason: stop ?? (calls.length > 0 ? "tool_use" : "end_turn"),
    stop_details: details,
    usage: { ...inputUsage(request, cache), output_tokens: tokensIn(content) },
  };
}

/** Bills the longest prefix that an earlier request marked as read from the cache, and marks this one's. */
function inputUsage({ tools = [], system = [], messages, cache_control: automatic }, cache) {
  const blocks = [...tools, ...blocksOf({ content: system }), ...messages.flatMap(blocksOf)];
  const prefixes = blocks.map((block, index) => ({
    hash: hashOf(blocks.slice(0, index + 1)),
    tokens: tokensIn(blocks.slice(0, index + 1)),
    isMarked: block.cache_control || (automatic && index === blocks.length - 1),
  }));
  const read = prefixes.findLast(({ hash }) => cache.has(hash))?.tokens ?? 0;
  const marked = prefixes.filter(({ isMarked }) => isMarked);
  const written = Math.max(0, (marked.at(-1)?.tokens ?? 0) - read);
  for (const { hash } of marked) cache.add(hash);
  return {
    input_tokens: tokensIn(blocks) - read - written,
    cache_read_input_tokens: read,
    cache_creation_input_tokens: written,
  };
}

function tokensIn(value) {
  return Math.ceil(JSON.stringify(value).length / 4);
}
