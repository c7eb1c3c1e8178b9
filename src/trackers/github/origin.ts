import { t } from "@vscode/l10n";
import { Failure } from "../../core/failure";
import { Git } from "../../explore/git";

export const PUBLIC_HOST = "github.com";
export const PUBLIC_API = "https://api.github.com";

export interface Origin {
  host: string;
  owner: string;
  repo: string;
}

/** A URL, or ssh's short form. */
const REMOTE = /^(?:\w+:\/\/)?(?:[^@/]+@)?([\w.-]+)(?::\d+)?[:/]\/?([\w-][\w.-]*)\/([\w.-]+?)(?:\.git)?\/?$/;

/** The remote's host only selects the sign-in. It never decides where a token is sent: only the user does. */
export async function originOf(root: string): Promise<Origin> {
  const remote = await new Git(root).origin();
  const [, host, owner, repo] = REMOTE.exec(remote ?? "") ?? [];
  if (host && owner && repo) {
    return { host: host.toLowerCase().replace(/^(ssh|www)\.(?=github\.com$)/, ""), owner, repo };
  }
  // The address is not shown, since it may hold a password.
  const cause = remote ? t`is not of the form HOST/OWNER/REPOSITORY` : t`this folder does not have`;
  throw new Failure("setup", t`GitHub's issues are those of the git remote "origin", which ${cause}.`);
}

/** Only github.com has a default API. A token goes to another host only if the user has set its API URL. */
export function defaultApiOf(host: string): string {
  if (host === PUBLIC_HOST) return PUBLIC_API;
  throw new Failure(
    "setup",
    `The remote "origin" is on ${host}. Set GITHUB_API_URL to its API, such as https://${host}/api/v3, or to ${PUBLIC_API} if that is an alias of ${PUBLIC_HOST}.`,
  );
}
