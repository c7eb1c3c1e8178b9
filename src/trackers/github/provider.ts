import { t } from "@vscode/l10n";
import type { TrackerProvider } from "../provider";

export const github: TrackerProvider<{ token: string; apiUrl?: string }> = {
  name: "github",
  title: "GitHub",
  label: "GitHub Issues",
  detail: t`Those of this folder's repository, with the editor's sign-in.`,
  naming: "number",
  isPerRepository: true,
  credentials: {
    token: { variable: "GITHUB_TOKEN", isSecret: true },
    apiUrl: { variable: "GITHUB_API_URL", isOptional: true },
  },
  commands: { connect: "connectGitHub" },
  messages: { hint: "The GitHub CLI prints one with `gh auth token`." },

  async connect({ token, apiUrl }, setup) {
    const [{ GitHubTracker }, { defaultApiOf, originOf }, team] = await Promise.all([
      import("./tracker"),
      import("./origin"),
      setup.teamSettings(),
    ]);
    const { host, ...repository } = await originOf(setup.root);
    const access = { token, apiUrl: apiUrl ?? defaultApiOf(host), ...repository };
    return setup.once([access, team], () => new GitHubTracker(access, team));
  },
};
