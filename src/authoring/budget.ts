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
/** Room for the longest reply at a slow pace. An SDK's own limit ends once the stream has begun. */
const MAX_MINUTES = 15;
const MAX_BRIEF_TOKENS = 40_000;
/** One round of reading, one of questions and the result, with room for thinking. */
const TYPICAL = { calls: 3, charactersPerToken: 3.5, addedTokens: 6000, outputTokens: 4000 };

/** Keeps a run under its caps. A call that would pass one is not made. */
export class Budget {
  private spent = NO_USAGE;
  private readonly historyTokens = new WeakMap<Conversation, number>();

  constructor(
    private readonly caps: Caps,
    private readonly contextTokens = Infinity,
  ) {}

  /** Every call sends the brief again, so it leaves room for a few. */
  briefCharacters(): number {
    return Math.min(MAX_BRIEF_TOKENS, this.caps.maxTokens / 5, this.contextTokens / 2) * CHARACTERS_PER_TOKEN;
  }

  /** Every call goes through here, so that each is held to the caps, timed, counted and rid of keys. */
  async send(
    conversation: Conversation,
    turn: Turn,
    progress: Progress,
    onUsage: (usage: Usage) => void,
  ): Promise<Reply> {
    this.assertRoomFor(turn, this.historyTokens.get(conversation) ?? FIXED_TOKENS);
    const reply = await withinTime(
      (signal) => conversation.send(masked(turn), { ...progress, signal }),
      progress.signal,
    );
    this.spent = addUsage(this.spent, reply.usage);
    this.historyTokens.set(conversation, reply.usage.inputTokens + reply.usage.outputTokens);
    onUsage(reply.usage);
    return reply;
  }

  /** After it has failed, the budget is whole again: going on is then the user's own decision. */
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
      t`Stopped at this run's cap of ${cap}. Go on for another allowance, or raise the setting.`,
    );
  }
}

/** Does not wait for the call to notice, since a model may ignore its signal. */
async function withinTime(
  call: (signal: AbortSignal) => Promise<Reply>,
  cancel: AbortSignal,
): Promise<Reply> {
  cancel.throwIfAborted();
  // Not `AbortSignal.any`: with a listener on it, Node keeps that signal, and so the whole job, for ever.
  const limit = new AbortController();
  const passOn = () => limit.abort(cancel.reason);
  cancel.addEventListener("abort", passOn);
  const late = new Failure("network", t`The model did not finish its reply in ${MAX_MINUTES} minutes.`);
  const timer = setTimeout(() => limit.abort(late), MAX_MINUTES * 60_000);
  const { signal } = limit;
  try {
    return await new Promise((resolve, reject) => {
      signal.addEventListener("abort", () => reject(signal.reason as Error));
      call(signal).then(resolve, reject);
    });
  } finally {
    clearTimeout(timer);
    cancel.removeEventListener("abort", passOn);
  }
}

function masked({ results, texts }: Turn): Turn {
  return {
    results: results.map((result) => ({ ...result, content: maskKeys(result.content) })),
    texts: texts.map(maskKeys),
  };
}

/** A guess at a run whose first request has so many characters: each later call reads that from the cache. */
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
