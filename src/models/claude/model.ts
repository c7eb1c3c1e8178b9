import { Anthropic, APIConnectionError, APIError } from "@anthropic-ai/sdk";
import { t } from "@vscode/l10n";
import { Failure, rootCauseOf } from "../../core/failure";
import { withoutSecrets } from "../../core/secrets/mask";
import { addUsage, type Usage } from "../../core/usage";
import type { Conversation, Model, Progress, Reply, ToolDefinition, Turn } from "../model";
import { costOf } from "./prices";

export interface ClaudeAccess {
  apiKey: string;
  /** From the user's environment only, never from a repository. */
  baseUrl?: string;
}

const MAX_OUTPUT_TOKENS = 32_000;
const WEB_SEARCH = { type: "web_search_20250305", name: "web_search", max_uses: 5 } as const;
const DOLLARS_PER_SEARCH = 0.01;
const MAX_PAUSES = 3;
const CACHE = { type: "ephemeral" } as const;

export function claudeModel(id: string, access: ClaudeAccess): Model {
  const client = clientFor(access);
  return {
    id,
    canBrowse: true,
    costOf: (tokens) => costOf(id, tokens),
    converse: (system, tools, options) =>
      converse(client, id, system, tools, options?.mayBrowse ? [WEB_SEARCH] : []),
    async check(signal) {
      const { display_name: name, lifecycle } = await client.models
        .retrieve(id, {}, { signal, timeout: 30_000 })
        .catch((error: unknown) => {
          throw failureOf(error, id, client);
        });
      return t`The key can use ${name}${lifecycle === "active" ? "" : t`, which is ${lifecycle}`}.`;
    },
  };
}

/** The models that this key can use, newest first. It doubles as the test of a key. */
export async function listClaudeModels(
  access: ClaudeAccess,
  signal: AbortSignal,
): Promise<{ id: string; name: string }[]> {
  const client = clientFor(access);
  const models = [];
  try {
    for await (const { id, display_name: name, lifecycle } of client.models.list(
      { limit: 100 },
      { signal, timeout: 30_000 },
    )) {
      if (lifecycle === "active") models.push({ id, name });
    }
  } catch (error) {
    throw failureOf(error, t`the list of models`, client);
  }
  return models;
}

/** Every option is given, since the SDK would fill a missing one from `ANTHROPIC_*` variables. */
function clientFor({ apiKey, baseUrl }: ClaudeAccess): Anthropic {
  if (!/^[\x21-\x7e]+$/.test(apiKey)) {
    throw new Failure(
      "model-key",
      t`The Anthropic API key has spaces or other characters that no key has. Copy it again.`,
    );
  }
  const baseURL = baseUrl || "https://api.anthropic.com";
  return new Anthropic({ apiKey, authToken: null, baseURL, logLevel: "off", openTelemetry: false });
}

function converse(
  client: Anthropic,
  model: string,
  system: string,
  definitions: ToolDefinition[],
  serverTools: Anthropic.ToolUnion[],
): Conversation {
  const clientTools = definitions.map(({ name, description, inputSchema }) => ({
    name,
    description,
    input_schema: { ...inputSchema, type: "object" as const },
  }));
  // Thinking blocks are signed over all that precedes them, so nothing here is ever edited or dropped.
  const history: Anthropic.MessageParam[] = [];
  const tools = [...clientTools, ...serverTools];
  const request = async ({ signal, onToolStart }: Progress) => {
    const stream = client.messages.stream(
      {
        model,
        max_tokens: MAX_OUTPUT_TOKENS,
        system: [{ type: "text", text: system, cache_control: CACHE }],
        tools,
        messages: history,
        cache_control: CACHE,
      },
      { signal },
    );
    stream.on("streamEvent", (event) => {
      if (event.type === "content_block_start" && event.content_block.type === "tool_use") {
        onToolStart(event.content_block.name);
      }
    });
    const message = await stream.finalMessage().catch((error: unknown) => {
      signal.throwIfAborted();
      throw failureOf(error, model, client);
    });
    // The API rejects an empty assistant turn, and accepts two user turns in a row.
    if (message.content.length > 0) history.push({ role: "assistant", content: message.content });
    return message;
  };
  return {
    async send(turn, progress) {
      history.push({ role: "user", content: contentOf(turn, history.length === 0) });
      let message = await request(progress);
      let usage = usageOf(message.usage, model);
      // The API pauses a long web search, and resumes when the paused assistant turn is sent back.
      for (let pauses = 0; message.stop_reason === "pause_turn" && pauses < MAX_PAUSES; pauses++) {
        message = await request(progress);
        usage = addUsage(usage, usageOf(message.usage, model));
      }
      return { ...replyOf(message), usage };
    },
  };
}

/** The first turn starts with the evidence, whose cache breakpoint lets new conversations reuse it. */
function contentOf({ results, texts }: Turn, isFirst: boolean): Anthropic.ContentBlockParam[] {
  return [
    ...results.map(({ callId, content, isError }) => ({
      type: "tool_result" as const,
      tool_use_id: callId,
      content,
      is_error: isError,
    })),
    ...texts.map((text, index) => ({
      type: "text" as const,
      text,
      ...(isFirst && index === 0 && { cache_control: CACHE }),
    })),
  ];
}

function replyOf({
  content,
  stop_reason: stop,
  stop_details: details,
}: Anthropic.Message): Omit<Reply, "usage"> {
  const isCutOff =
    stop === null || ["max_tokens", "model_context_window_exceeded", "pause_turn"].includes(stop);
  return {
    text:
      details?.explanation ??
      content.flatMap((block) => (block.type === "text" ? [block.text] : [])).join("\n"),
    calls: content.flatMap((block) =>
      block.type === "tool_use" ? [{ id: block.id, name: block.name, input: block.input }] : [],
    ),
    ending: stop === "refusal" ? "refused" : isCutOff ? "cut-off" : "finished",
  };
}

function usageOf(usage: Anthropic.Usage, model: string): Usage {
  const tokens = {
    input: usage.input_tokens,
    cacheWrite: usage.cache_creation_input_tokens ?? 0,
    cacheRead: usage.cache_read_input_tokens ?? 0,
    output: usage.output_tokens,
  };
  const cost = costOf(model, tokens);
  return {
    calls: 1,
    inputTokens: tokens.input + tokens.cacheWrite + tokens.cacheRead,
    cachedTokens: tokens.cacheRead,
    outputTokens: tokens.output,
    dollars:
      cost === null ? null : cost + (usage.server_tool_use?.web_search_requests ?? 0) * DOLLARS_PER_SEARCH,
  };
}

function failureOf(error: unknown, wanted: string, { apiKey }: Anthropic): Failure {
  if (error instanceof APIConnectionError) {
    return new Failure("network", t`Could not reach Claude: ${rootCauseOf(error)}. Check your connection.`);
  }
  if (!(error instanceof APIError)) {
    return new Failure("network", t`Claude's reply broke off: ${rootCauseOf(error)}`);
  }
  const { status, apiMessage, message } = error as APIError;
  const detail = withoutSecrets(apiMessage ?? message, [apiKey ?? ""]);
  if (status === 401) return new Failure("model-key", t`Anthropic rejected the API key: ${detail}`);
  if (status === 404) {
    return new Failure("model", t`Anthropic does not have ${wanted}, or your key cannot use it: ${detail}`);
  }
  if (status === 429) {
    return new Failure("rate-limit", t`Anthropic's rate or spending limit was reached: ${detail}`);
  }
  if (status === undefined || status >= 500) {
    return new Failure("network", t`Claude is unavailable right now: ${detail}`);
  }
  return new Failure("model", t`Anthropic refused the request: ${detail}`);
}
