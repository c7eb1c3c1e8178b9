import { Anthropic } from "@anthropic-ai/sdk";
import { describe, expect, it } from "vitest";
import { claudeModel, listClaudeModels } from "../../src/models/claude/model";
import { costOf } from "../../src/models/claude/prices";
import { replies } from "../stand-ins/claude/server.mjs";
import { call, claudeSaying } from "../support/services.mjs";

function send({ access }, id = "claude-opus-5-5") {
  return claudeModel(id, access)
    .converse("System", [])
    .send({ results: [], texts: ["Hello"] }, { ...call, onToolStart: () => {} });
}

it("lists the active models, across pages", async () => {
  const models = await listClaudeModels((await claudeSaying()).access, call.signal);
  expect(models.map(({ id }) => id)).toEqual(["claude-haiku-5-5", "claude-sonnet-5-5", "claude-opus-5-5"]);
});

it("prices each kind of token, and gives no price that it does not know", () => {
  const tokens = { input: 1e6, cacheWrite: 1e6, cacheRead: 1e6, output: 1e6 };
  expect([costOf("claude-opus-5-5", tokens), costOf("claude-next", tokens)]).toEqual([29.2, null]);
});

it("rides out an overload", async () => {
  const claude = await claudeSaying(replies.error(529, "overloaded_error", "Overloaded"), replies.say("Hi"));
  expect((await send(claude)).text).toBe("Hi");
});

it.for([
  [
    "a spending limit",
    Array(3).fill(replies.error(429, "rate_limit_error", "Spend limit reached")),
    "rate-limit",
    "Spend limit reached",
  ],
  [
    "a lasting overload",
    Array(3).fill(replies.error(529, "overloaded_error", "Overloaded")),
    "network",
    "unavailable right now",
  ],
  ["a broken stream", [replies.brokenStream()], "network", "Claude"],
])("names %s", async ([, script, kind, words]) => {
  await expect(send(await claudeSaying(...script))).rejects.toMatchObject({
    kind,
    message: expect.stringContaining(words),
  });
});

it("names an unknown model", async () => {
  await expect(send(await claudeSaying(), "claude-typo")).rejects.toThrow("does not have claude-typo");
});

// The pipeline's tests prove something only because the stand-in would have refused a wrong request.
describe("the stand-in refuses", () => {
  const user = (content) => ({ role: "user", content });
  const toolUse = { role: "assistant", content: [{ type: "tool_use", id: "t", name: "search", input: {} }] };
  const result = { type: "tool_result", tool_use_id: "t", content: "" };
  const marked = { type: "text", text: "a", cache_control: { type: "ephemeral" } };

  it.for([
    ["an unanswered tool call", { messages: [user("a"), toolUse, user("b")] }],
    ["an unmatched result", { messages: [user([result])] }],
    ["text before a result", { messages: [user("a"), toolUse, user([{ type: "text", text: "b" }, result])] }],
    ["a forced tool", { tool_choice: { type: "any" } }],
    ["a thinking budget", { thinking: { type: "enabled", budget_tokens: 2000 } }],
    ["a temperature", { temperature: 0 }],
    ["a prefill", { messages: [user("a"), { role: "assistant", content: "b" }] }],
    ["five cache breakpoints", { messages: [user(Array(5).fill(marked))] }],
    [
      "bounds in a strict schema",
      {
        tools: [
          { name: "a", strict: true, input_schema: { type: "object", properties: { n: { minimum: 1 } } } },
        ],
      },
    ],
  ])("%s", async ([, request]) => {
    await expect((await rawClient())(request)).rejects.toMatchObject({ status: 400 });
  });

  it("an edited history, but not one that only grew", async () => {
    const create = await rawClient();
    const { content } = await create({});
    const after = (first) => ({ messages: [user(first), { role: "assistant", content }, user("b")] });
    await expect(create(after("edited"))).rejects.toThrow("thinking block");
    await expect(create(after("a"))).resolves.toMatchObject({ stop_reason: "end_turn" });
  });

  async function rawClient() {
    const { access } = await claudeSaying(replies.say("1"), replies.say("2"));
    const client = new Anthropic({
      apiKey: access.apiKey,
      authToken: null,
      baseURL: access.baseUrl,
      logLevel: "off",
    });
    return (request) =>
      client.messages.create({
        model: "claude-opus-5-5",
        max_tokens: 100,
        messages: [user("a")],
        ...request,
      });
  }
});
