import * as vscode from "vscode";
import { messageOf } from "../core/failure";
import type { ClaudeAccess } from "../models/claude";
import type { LinearAccess } from "../trackers/linear/client";

export type Service = "linear" | "anthropic";

const SERVICES: Record<
  Service,
  { title: string; prompt: string; test: (key: string, signal: AbortSignal) => Promise<string> }
> = {
  linear: {
    title: "Connect Linear",
    prompt:
      "Paste a personal API key from Linear's Settings › Security & access. It is kept in the editor's secret storage.",
    async test(key, signal) {
      const { LinearTracker } = await import("../trackers/linear/tracker");
      return (await new LinearTracker(linearAccess(key)).check({ signal })).summary;
    },
  },
  anthropic: {
    title: "Connect Claude",
    prompt: "Paste an API key from the Claude Console. It is kept in the editor's secret storage.",
    async test(key, signal) {
      const { listClaudeModels } = await import("../models/claude");
      await listClaudeModels(claudeAccess(key), signal);
      return "Connected to Claude.";
    },
  },
};

// The addresses come from the editor's environment, which no repository can set.
export function linearAccess(apiKey: string): LinearAccess {
  return { apiKey, apiUrl: process.env.LINEAR_API_URL || undefined };
}

export function claudeAccess(apiKey: string): ClaudeAccess {
  return { apiKey, baseUrl: process.env.ANTHROPIC_BASE_URL };
}

export class Keys {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  async get(service: Service): Promise<string | undefined> {
    return this.secrets.get(`${service}.apiKey`);
  }

  async forget(service: Service): Promise<void> {
    await this.secrets.delete(`${service}.apiKey`);
  }

  /** Asks for a key, and stores it only once the service has accepted it. Undefined if the user gives up. */
  enter(service: Service): Promise<string | undefined> {
    const { title, prompt, test } = SERVICES[service];
    const box = Object.assign(vscode.window.createInputBox(), {
      title,
      prompt,
      password: true,
      ignoreFocusOut: true,
    });
    const closing = new AbortController();
    return new Promise((resolve) => {
      box.onDidChangeValue(() => (box.validationMessage = undefined));
      box.onDidAccept(async () => {
        const key = box.value.trim();
        if (!key || box.busy) return;
        box.busy = true;
        try {
          const greeting = await test(key, closing.signal);
          await this.secrets.store(`${service}.apiKey`, key);
          vscode.window.setStatusBarMessage(greeting, 8000);
          resolve(key);
          box.hide();
        } catch (error) {
          Object.assign(box, { busy: false, validationMessage: messageOf(error) });
        }
      });
      box.onDidHide(() => {
        closing.abort();
        box.dispose();
        resolve(undefined);
      });
      box.show();
    });
  }
}
