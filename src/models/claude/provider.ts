import { t } from "@vscode/l10n";
import type { ModelProvider } from "../provider";
import type { ClaudeAccess } from "./model";

export const claude: ModelProvider<ClaudeAccess> = {
  name: "anthropic",
  title: "Claude",
  detail: t`With your Anthropic API key. The ticket and the code found for it are sent to Anthropic.`,
  prefix: "",
  defaultModel: "claude-opus-5-5",
  credentials: {
    apiKey: {
      variable: "ANTHROPIC_API_KEY",
      isSecret: true,
      prompt: t`Paste an API key from the Claude Console. It is kept in the editor's secret storage.`,
    },
    baseUrl: { variable: "ANTHROPIC_BASE_URL", isOptional: true },
  },
  commands: { enterKey: "setAnthropicKey", signOut: "removeAnthropicKey" },
  messages: {
    notSet: "Claude needs a key. Set ANTHROPIC_API_KEY, or use --model offline for a draft.",
    signInNeeded: t`Claude needs an Anthropic API key.`,
    signIn: t`Enter an Anthropic key`,
    signedOut: t`The Anthropic key is removed.`,
  },
  connect: async (id, access) => (await import("./model")).claudeModel(id, access),
  list: async (access, signal) => (await import("./model")).listClaudeModels(access, signal),
};
