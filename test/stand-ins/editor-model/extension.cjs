// An extension that offers a model through `vscode.lm`, and relays each request to the Messages API stand-in.
// That one's rules then hold for our editor adapter too: every tool call must be answered, and so on.
const vscode = require("vscode");

const MODEL = {
  id: "scripted",
  name: "Scripted Model",
  family: "scripted",
  version: "1",
  maxInputTokens: 100_000,
  maxOutputTokens: 8000,
  capabilities: { toolCalling: true },
};

function blockOf(part) {
  if (part instanceof vscode.LanguageModelToolCallPart) {
    return { type: "tool_use", id: part.callId, name: part.name, input: part.input };
  }
  if (part instanceof vscode.LanguageModelToolResultPart) {
    return { type: "tool_result", tool_use_id: part.callId, content: part.content[0].value };
  }
  return { type: "text", text: part.value };
}

async function relay(_model, messages, { tools }, progress) {
  const response = await fetch(`${process.env.ANTHROPIC_BASE_URL}/v1/messages`, {
    method: "POST",
    headers: { authorization: `Bearer ${process.env.STAND_IN_KEY}`, "anthropic-version": "2026-10-21" },
    body: JSON.stringify({
      model: "claude-opus-5-5",
      max_tokens: MODEL.maxOutputTokens,
      tools: tools.map(({ name, inputSchema }) => ({ name, input_schema: inputSchema })),
      messages: messages.map(({ role, content }) => ({
        role: role === vscode.LanguageModelChatMessageRole.Assistant ? "assistant" : "user",
        content: content.map(blockOf),
      })),
    }),
  });
  const message = await response.json();
  if (message.error) throw new Error(message.error.message);
  for (const { type, id, name, input, text } of message.content) {
    if (type === "tool_use") progress.report(new vscode.LanguageModelToolCallPart(id, name, input));
    if (type === "text") progress.report(new vscode.LanguageModelTextPart(text));
  }
}

exports.activate = () =>
  vscode.lm.registerLanguageModelChatProvider("stand-in", {
    provideLanguageModelChatInformation: () => [MODEL],
    provideLanguageModelChatResponse: relay,
    provideTokenCount: async (_model, text) => Math.ceil(JSON.stringify(text).length / 4),
  });
