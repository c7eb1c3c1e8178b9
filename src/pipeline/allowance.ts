import { Failure } from "../core/failure";
import { addUsage, NO_USAGE, type Usage } from "../core/usage";
import type { Turn } from "../models/model";

export interface Caps {
  maxModelCalls: number;
  maxTokens: number;
}

/** Low on purpose: code with line numbers takes more tokens than prose. */
const CHARACTERS_PER_TOKEN = 3;
/** The system prompt and the tools, roughly. */
const FIXED_TOKENS = 2500;
const MAX_BRIEF_TOKENS = 40_000;

/** Keeps a run under its caps. A call that would pass one is not made. */
export class Allowance {
  private spent = NO_USAGE;
  private historyTokens = 0;

  constructor(
    private readonly caps: Caps,
    private readonly contextTokens = Infinity,
  ) {}

  /** Every call sends the brief again, so it leaves room for a few. */
  briefCharacters(): number {
    return Math.min(MAX_BRIEF_TOKENS, this.caps.maxTokens / 5, this.contextTokens / 2) * CHARACTERS_PER_TOKEN;
  }

  startConversation(): void {
    this.historyTokens = FIXED_TOKENS;
  }

  /** After it has failed, the allowance is whole again: going on is then the user's own decision. */
  assertRoomFor({ results, texts }: Turn): void {
    const { maxModelCalls, maxTokens } = this.caps;
    const { calls, inputTokens, outputTokens } = this.spent;
    const added = [...texts, ...results.map(({ content }) => content)].join("").length / CHARACTERS_PER_TOKEN;
    const isOverTokens = inputTokens + outputTokens + this.historyTokens + added > maxTokens;
    if (calls < maxModelCalls && !isOverTokens) return;
    this.spent = NO_USAGE;
    const cap = isOverTokens
      ? `${maxTokens.toLocaleString("en")} tokens (maxTokens)`
      : `${maxModelCalls} model calls (maxModelCalls)`;
    throw new Failure(
      "limit",
      `Stopped at this run's cap of ${cap}. Go on for another allowance, or raise the setting.`,
    );
  }

  spend(usage: Usage): void {
    this.spent = addUsage(this.spent, usage);
    this.historyTokens = usage.inputTokens + usage.outputTokens;
  }
}
