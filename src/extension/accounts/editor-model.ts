import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { Failure, messageOf } from "../../core/failure";
import type { Conversation, Model, ToolDefinition } from "../../models/model";

const PREFIX = "vscode:";

export function editorModelId({ vendor, id }: vscode.LanguageModelChat): string {
  return `${PREFIX}${vendor}/${id}`;
}

/** Undefined if the id is not of one of the editor's models. */
export async function editorModel(id: string): Promise<Model | undefined> {
  if (!id.startsWith(PREFIX)) return undefined;
  const [vendor] = id.slice(PREFIX.length).split("/");
  const chat = (await vscode.lm.selectChatModels({ vendor })).find(
    (candidate) => editorModelId(candidate) === id,
  );
  if (!chat) {
    throw new Failure(
      "model",
      t`The editor does not offer ${id.slice(PREFIX.length)} right now. Sign in to its provider, or choose another model.`,
    );
  }
  return {
    id: chat.name,
    contextTokens: chat.maxInputTokens,
    check: () => Promise.resolve(t`The editor offers ${chat.name}.`),
    converse: (system, tools) => converse(chat, system, tools),
  };
}

function converse(chat: vscode.LanguageModelChat, system: string, tools: ToolDefinition[]): Conversation {
  // The editor's API has no system role.
  const history = [vscode.LanguageModelChatMessage.User(system)];
  let uncounted = [system, JSON.stringify(tools)];
  let historyTokens = 0;
  const countTokens = (texts: string[]) =>
    Promise.resolve(chat.countTokens(texts.join("\n"))).catch(() => Math.ceil(texts.join("").length / 4));

  return {
    async send({ results, texts }, { signal, onToolStart }) {
      const resultParts = results.map(
        ({ callId, content, isError }) =>
          new vscode.LanguageModelToolResultPart(callId, [
            new vscode.LanguageModelTextPart(isError ? `Error: ${content}` : content),
          ]),
      );
      if (resultParts.length > 0) history.push(vscode.LanguageModelChatMessage.User(resultParts));
      if (texts.length > 0) history.push(vscode.LanguageModelChatMessage.User(texts.join("\n\n")));

      const parts = await request(chat, history, tools, signal, onToolStart);
      const text = parts
        .flatMap((part) => (part instanceof vscode.LanguageModelTextPart ? [part.value] : []))
        .join("");
      const calls = parts.filter((part) => part instanceof vscode.LanguageModelToolCallPart);
      if (parts.length > 0) {
        history.push(
          vscode.LanguageModelChatMessage.Assistant([
            ...(text ? [new vscode.LanguageModelTextPart(text)] : []),
            ...calls,
          ]),
        );
      }

      const inputTokens =
        historyTokens +
        (await countTokens([...uncounted, ...texts, ...results.map(({ content }) => content)]));
      const outputTokens = await countTokens([text, JSON.stringify(calls)]);
      uncounted = [];
      historyTokens = inputTokens + outputTokens;
      return {
        text,
        calls: calls.map(({ callId, name, input }) => ({ id: callId, name, input })),
        ending: "finished",
        usage: { calls: 1, inputTokens, cachedTokens: 0, outputTokens, dollars: null },
      };
    },
  };
}

async function request(
  chat: vscode.LanguageModelChat,
  history: vscode.LanguageModelChatMessage[],
  tools: ToolDefinition[],
  signal: AbortSignal,
  onToolStart: (name: string) => void,
): Promise<unknown[]> {
  signal.throwIfAborted();
  const cancellation = new vscode.CancellationTokenSource();
  const receive = async () => {
    const justification = t`Plan Ticket sends the ticket and the code that it finds, to write a plan.`;
    const response = await chat.sendRequest(history, { tools, justification }, cancellation.token);
    const parts: unknown[] = [];
    for await (const part of response.stream) {
      if (part instanceof vscode.LanguageModelToolCallPart) onToolStart(part.name);
      parts.push(part);
    }
    return parts;
  };
  // A provider may ignore the cancellation token, and Cancel must still work.
  const cancelled = new Promise<never>((_, reject) => {
    signal.addEventListener("abort", () => {
      cancellation.cancel();
      reject(new Failure("cancelled", t`Cancelled.`));
    });
  });
  try {
    return await Promise.race([receive(), cancelled]);
  } catch (error) {
    throw error instanceof Failure
      ? error
      : new Failure("model", t`${chat.name} did not answer: ${messageOf(error)}`);
  } finally {
    cancellation.dispose();
  }
}
