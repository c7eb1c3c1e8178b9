import { t } from "@vscode/l10n";
import * as vscode from "vscode";
import type { App } from "../../app/app";
import { trackerNamed } from "../../app/trackers";
import { Failure } from "../../core/failure";
import type { Credentials } from "../../core/service";
import { isLoopback } from "../../trackers/credentials";
import { originOf, PUBLIC_API, PUBLIC_HOST } from "../../trackers/github/origin";

const SCOPES = ["repo"];

/** Through the editor's own sign-in. Undefined if there is no session, or the user turns it down. */
export async function gitHubCredentials(
  root: string,
  how: vscode.AuthenticationGetSessionOptions = { silent: true },
): Promise<Credentials | undefined> {
  const { host } = await originOf(root);
  const { provider, apiUrl } = serverFor(host);
  const session = await vscode.authentication
    .getSession(provider, SCOPES, how)
    .then(undefined, (error: unknown) => {
      if (!/cancel|consent/i.test(String(error))) throw error;
      return undefined;
    });
  return session && { token: session.accessToken, apiUrl: localProxy() ?? apiUrl };
}

/** Resolves to whether the user is now signed in. A session that GitHub rejects is replaced. */
export async function signInToGitHub(root: string, app: App): Promise<boolean> {
  const credentials = await gitHubCredentials(root, { createIfNone: true });
  if (!credentials) return false;
  try {
    const call = { signal: AbortSignal.timeout(60_000) };
    vscode.window.setStatusBarMessage(
      await app.tryTracker(trackerNamed("github"), credentials, call, root),
      8000,
    );
    return true;
  } catch (error) {
    if (!(error instanceof Failure && error.kind === "tracker-key")) throw error;
    return (await gitHubCredentials(root, { forceNewSession: { detail: error.message } })) !== undefined;
  }
}

/** An Enterprise server counts only if the user's own settings name it, since a repository can set the same key. */
function serverFor(host: string): { provider: string; apiUrl: string } {
  if (host === PUBLIC_HOST) return { provider: "github", apiUrl: PUBLIC_API };
  const settings = vscode.workspace.getConfiguration("github-enterprise");
  const uri = settings.inspect<string>("uri")?.globalValue ?? "";
  const server = uri === settings.get("uri") && URL.canParse(uri) ? new URL(uri) : undefined;
  if (server?.hostname !== host) {
    throw new Failure(
      "setup",
      t`The remote "origin" is on ${host}. If that is a GitHub Enterprise server, set github-enterprise.uri to https://${host} in your user settings.`,
    );
  }
  const apiUrl = host.endsWith(".ghe.com") ? `https://api.${host}` : `${server.origin}/api/v3`;
  return { provider: "github-enterprise", apiUrl };
}

/** GITHUB_API_URL, if it is a loopback address. Any other is for the terminal, and may be another server. */
function localProxy(): string | undefined {
  const address = process.env.GITHUB_API_URL ?? "";
  return URL.canParse(address) && isLoopback(new URL(address)) ? address : undefined;
}
