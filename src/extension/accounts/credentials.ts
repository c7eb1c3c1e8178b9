import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import { messageOf } from "../../core/failure";
import type { ClaudeAccess } from "../../models/claude/model";
import type { JiraAccess } from "../../trackers/jira/client";
import type { LinearAccess } from "../../trackers/linear/client";
import { inert } from "../notify";

export type Service = "linear" | "jira" | "anthropic";

const SERVICES: Record<
  Service,
  { title: string; prompt: string; test: (key: string, signal: AbortSignal) => Promise<string> }
> = {
  linear: {
    title: t`Connect Linear`,
    prompt: t`Paste a personal API key from Linear's Settings › Security & access. It is kept in the editor's secret storage.`,
    async test(key, signal) {
      const { LinearTracker } = await import("../../trackers/linear/tracker");
      return (await new LinearTracker(linearAccess(key)).check({ signal })).summary;
    },
  },
  jira: {
    title: t`Connect Jira (${3}/3)`,
    prompt: t`Paste an API token, without scopes, from id.atlassian.com › Security. It is kept in the editor's secret storage.`,
    async test(secret, signal) {
      const { JiraTracker } = await import("../../trackers/jira/tracker");
      return (await new JiraTracker(jiraAccess(secret)).check({ signal })).summary;
    },
  },
  anthropic: {
    title: t`Connect Claude`,
    prompt: t`Paste an API key from the Claude Console. It is kept in the editor's secret storage.`,
    async test(key, signal) {
      const { listClaudeModels } = await import("../../models/claude/model");
      await listClaudeModels(claudeAccess(key), signal);
      return t`Connected to Claude.`;
    },
  },
};

// The addresses come from the editor's environment, which no repository can set.
export function linearAccess(apiKey: string): LinearAccess {
  return { apiKey, apiUrl: process.env.LINEAR_API_URL || undefined };
}

/** The site is kept with its token, so that the token can go to no other. */
export function jiraAccess(secret: string): JiraAccess {
  return JSON.parse(secret) as JiraAccess;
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
  enter(service: Service, secretOf = (typed: string) => typed): Promise<string | undefined> {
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
        if (!box.value.trim() || box.busy) return;
        const key = secretOf(box.value.trim());
        box.busy = true;
        try {
          const greeting = await test(key, closing.signal);
          await this.secrets.store(`${service}.apiKey`, key);
          vscode.window.setStatusBarMessage(greeting, 8000);
          resolve(key);
          box.hide();
        } catch (error) {
          Object.assign(box, { busy: false, validationMessage: inert(messageOf(error)) });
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
