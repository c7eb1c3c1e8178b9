import { createHash } from "node:crypto";

const KNOWN_FIELDS = [
  "model",
  "max_tokens",
  "messages",
  "system",
  "tools",
  "tool_choice",
  "thinking",
  "stream",
  "cache_control",
  "output_config",
  "metadata",
  "stop_sequences",
];

export const blocksOf = ({ content }) =>
  typeof content === "string" ? [{ type: "text", text: content }] : content;

export function hashOf(value) {
  const canonical = JSON.stringify(value, (key, inner) => (key === "cache_control" ? undefined : inner));
  return createHash("sha256").update(canonical).digest("base64");
}

/** Binds a thinking block to everything before it, as the real API does. */
export function signatureFor({ system, tools }, messages, thinking) {
  return hashOf([system, tools, messages, thinking]);
}

/** The reason for which the real API would answer 400, if there is one. */
export function whyInvalid(request) {
  return [fieldRule, modeRule, cacheRule, toolRule, contentRule, toolResultRule, thinkingRule].reduce(
    (reason, rule) => reason || rule(request),
    undefined,
  );
}

function fieldRule(request) {
  const unknown = Object.keys(request).find((field) => !KNOWN_FIELDS.includes(field));
  if (unknown) return `${unknown}: Extra inputs are not permitted`;
  if (!request.model || !request.max_tokens || !request.messages?.length) {
    return "model, max_tokens and messages: Field required";
  }
  return request.max_tokens > 128_000 && "max_tokens: too large for this model";
}

function modeRule({ tool_choice: choice, thinking, messages }) {
  if (["any", "tool"].includes(choice?.type)) {
    return "tool_choice: forced tool use is not supported by this model";
  }
  if (thinking && thinking.type !== "adaptive") {
    return `thinking: ${thinking.type} is not supported by this model`;
  }
  const isPaused = blocksOf(messages.at(-1)).at(-1)?.type === "server_tool_use";
  return messages.at(-1).role === "assistant" && !isPaused && "This model does not support assistant prefill";
}

function cacheRule({ cache_control: automatic, system = [], tools = [], messages }) {
  const marked = [...tools, ...blocksOf({ content: system }), ...messages.flatMap(blocksOf)].filter(
    (block) => block.cache_control,
  );
  return (
    marked.length + (automatic ? 1 : 0) > 4 && "A maximum of 4 blocks with cache_control may be provided"
  );
}

function toolRule({ tools = [] }) {
  const isSearch = ({ type, name }) => type === "web_search_20250305" && name === "web_search";
  const invalid = tools
    .filter((tool) => !isSearch(tool))
    .find(({ name, input_schema: schema }) => !/^[\w-]{1,64}$/.test(name) || schema?.type !== "object");
  if (invalid) return `tools: ${invalid.name} needs a plain name and an object schema`;
  const bounded = tools.find(
    ({ strict, input_schema: schema }) =>
      strict && /"(min|max)(imum|Length)"|"maxItems"/.test(JSON.stringify(schema)),
  );
  return bounded && `tools: the strict schema of ${bounded.name} has unsupported bounds`;
}

function contentRule({ messages }) {
  const isEmpty = (message) =>
    blocksOf(message).length === 0 ||
    blocksOf(message).some(({ type, text }) => type === "text" && !text.trim());
  return messages.some(isEmpty) && "messages: content must be non-empty";
}

function toolResultRule({ messages }) {
  for (const [index, message] of messages.entries()) {
    if (message.role !== "user") continue;
    const blocks = blocksOf(message);
    const called = (index > 0 ? blocksOf(messages[index - 1]) : [])
      .filter(({ type }) => type === "tool_use")
      .map(({ id }) => id);
    const answered = blocks.filter(({ type }) => type === "tool_result").map((block) => block.tool_use_id);
    if (String(called.toSorted()) !== String(answered.toSorted())) {
      return `messages.${index}: each tool_use needs exactly one tool_result in the next message`;
    }
    if (blocks.slice(0, answered.length).some(({ type }) => type !== "tool_result")) {
      return `messages.${index}: tool_result blocks must come first`;
    }
  }
  return undefined;
}

function thinkingRule(request) {
  const index = request.messages.findIndex((message, position) =>
    blocksOf(message).some(
      ({ type, thinking, signature }) =>
        type === "thinking" &&
        signature !== signatureFor(request, request.messages.slice(0, position), thinking),
    ),
  );
  return index >= 0 && `messages.${index}: a thinking block, or what precedes it, was modified`;
}
