import type { Usage } from "../core/usage";

export const OFFLINE = "offline";

export interface ToolDefinition {
  name: string;
  description: string;
  inputSchema: Record<string, unknown>;
}

export interface ToolCall {
  id: string;
  name: string;
  input: unknown;
}

export interface ToolResult {
  callId: string;
  content: string;
  isError: boolean;
}

/** Our side of an exchange: a result for each call in the last reply, then any text. */
export interface Turn {
  results: ToolResult[];
  texts: string[];
}

export interface Reply {
  text: string;
  calls: ToolCall[];
  /** A reply that did not finish must not be acted on, but was still paid for. */
  ending: "finished" | "refused" | "cut-off";
  usage: Usage;
}

export interface BilledTokens {
  input: number;
  cacheWrite: number;
  cacheRead: number;
  output: number;
}

export interface Progress {
  signal: AbortSignal;
  /** Called as the model starts writing a tool call. */
  onToolStart: (name: string) => void;
}

/** An append-only history under one system prompt and one list of tools. After a failure, start another. */
export interface Conversation {
  send(turn: Turn, progress: Progress): Promise<Reply>;
}

export interface Model {
  id: string;
  /** The size of the context window. Set only if it is known to be small. */
  contextTokens?: number;
  /** Whether the model has built-in web search, which is used only if the user allows it. */
  canBrowse?: boolean;
  /** In dollars, for the estimate before a batch. Null if the price is not known. */
  costOf?(tokens: BilledTokens): number | null;
  /** Verifies that the model can be used, without spending tokens. Resolves to a message for the user. */
  check(signal: AbortSignal): Promise<string>;
  converse(system: string, tools: ToolDefinition[], options?: { mayBrowse?: boolean }): Conversation;
}
