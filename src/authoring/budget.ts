import { t } from "@vscode/l10n";
import { Failure } from "../core/failure";
import { maskKeys } from "../core/secrets";
import { addUsage, NO_USAGE, type Usage } from "../core/usage";
import type { Conversation, Model, Progress, Reply, Turn } from "../models/model";

export interface Caps {
  maxModelCalls: number;
  maxTokens: number;
}

/** Low on purpose: code with line numbers takes more tokens than prose. */
const CHARACTERS_PER_TOKEN = 3;
/** The system prompt and the tools, roughly. */
const FIXED_TOKENS = 2500;
/** Enough for the longest reply from a slow model. An SDK's own timeout ends once streaming begins. */
const MAX_MINUTES = 15;
const MAX_BRIEF_TOKENS = 40_000;
/** A typical run: one call to read files, one to ask questions and one to submit, plus thinking tokens. */
const TYPICAL = { calls: 3, charactersPerToken: 3.5, addedTokens: 6000, outputTokens: 4000 };

/** Keeps a run under its caps. A call that would exceed a cap is not made. */
export class Budget {
  private spent = NO_USAGE;
  private readonly historyTokens = new WeakMap<Conversation, number>();

  constructor(
    private readonly caps: Caps,
    private readonly contextTokens = Infinity,
  ) {}

  /** The brief's size limit. Every call resends the brief, so the token cap must fit several copies of it. */
  briefCharacters(): number {
    return Math.min(MAX_BRIEF_TOKENS, this.caps.maxTokens / 5, this.contextTokens / 2) * CHARACTERS_PER_TOKEN;
  }

  /** All calls go through here, to enforce the caps and the timeout, count usage and mask secret keys. */
  async send(
    conversation: Conversation,
    turn: Turn,
    progress: Progress,
    onUsage: (usage: Usage) => void,
  ): Promise<Reply> {
    this.assertRoomFor(turn, this.historyTokens.get(conversation) ?? FIXED_TOKENS);
    const reply = await withTimeout(
      (signal) => conversation.send(withKeysMasked(turn), { ...progress, signal }),
      progress.signal,
    );
    this.spent = addUsage(this.spent, reply.usage);
    this.historyTokens.set(conversation, reply.usage.inputTokens + reply.usage.outputTokens);
    onUsage(reply.usage);
    return reply;
  }

  /** Throws at a cap and resets the usage count, so a user who continues gets a full budget again. */
  private assertRoomFor({ results, texts }: Turn, historyTokens: number): void {
    const { maxModelCalls, maxTokens } = this.caps;
    const { calls, inputTokens, outputTokens } = this.spent;
    const added = [...texts, ...results.map(({ content }) => content)].join("").length / CHARACTERS_PER_TOKEN;
    const isOverTokens = inputTokens + outputTokens + historyTokens + added > maxTokens;
    if (calls < maxModelCalls && !isOverTokens) return;
    this.spent = NO_USAGE;
    const cap = isOverTokens
      ? t`${maxTokens.toLocaleString("en")} tokens (maxTokens)`
      : t`${maxModelCalls} model calls (maxModelCalls)`;
    throw new Failure(
      "limit",
      t`Stopped at this run's cap of ${cap}. Go on for as much again, or raise the setting.`,
    );
  }
}

/** Rejects on timeout or cancellation without waiting for the call, since a model may ignore its signal. */
async function withTimeout(
  call: (signal: AbortSignal) => Promise<Reply>,
  cancel: AbortSignal,
): Promise<Reply> {
  cancel.throwIfAborted();
  // Not `AbortSignal.any`: with a listener on it, Node keeps that signal, and so the whole job, for ever.
  const limit = new AbortController();
  const forwardAbort = () => limit.abort(cancel.reason);
  cancel.addEventListener("abort", forwardAbort);
  const timeoutFailure = new Failure(
    "network",
    t`The model did not finish its reply in ${MAX_MINUTES} minutes.`,
  );
  const timer = setTimeout(() => limit.abort(timeoutFailure), MAX_MINUTES * 60_000);
  const { signal } = limit;
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason as Error));
      call(signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    cancel.removeEventListener("abort", forwardAbort);
  }
}

function withKeysMasked({ results, texts }: Turn): Turn {
  return {
    results: results.map((result) => ({ ...result, content: maskKeys(result.content) })),
    texts: texts.map(maskKeys),
  };
}

/** Estimates a run's usage from the size of its first request. Later calls read it from the cache. */
export function likelyUsage(model: Model, characters: number): Usage {
  const first = Math.round(characters / TYPICAL.charactersPerToken);
  const tokens = {
    input: 0,
    cacheWrite: first + TYPICAL.addedTokens,
    cacheRead: first * (TYPICAL.calls - 1),
    output: TYPICAL.outputTokens,
  };
  return {
    calls: TYPICAL.calls,
    inputTokens: tokens.cacheWrite + tokens.cacheRead,
    cachedTokens: tokens.cacheRead,
    outputTokens: tokens.output,
    dollars: model.costOf?.(tokens) ?? null,
  };
}
