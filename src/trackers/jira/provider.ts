import { t } from "@vscode/l10n";
import { safeUrl } from "../credentials";
import type { TrackerProvider } from "../provider";
import type { JiraAccess } from "./client";

export const jira: TrackerProvider<JiraAccess> = {
  name: "jira",
  title: "Jira",
  label: "Jira Cloud",
  detail: t`With your e-mail address and an API token.`,
  naming: "key",
  credentials: {
    url: {
      variable: "JIRA_URL",
      prompt: t`The address of your site, or of any page on it.`,
      placeholder: "https://acme.atlassian.net",
      validate(address) {
        if (address.includes("://")) safeUrl(address, t`Jira's site`);
      },
    },
    email: { variable: "JIRA_EMAIL", prompt: t`The e-mail address of your Atlassian account.` },
    token: {
      variable: "JIRA_API_TOKEN",
      isSecret: true,
      prompt: t`Paste an API token, without scopes, from id.atlassian.com › Security. It is kept in the editor's secret storage.`,
    },
  },
  commands: { connect: "connectJira", signOut: "signOutOfJira" },
  messages: {
    hint: "Create a token at https://id.atlassian.com/manage-profile/security/api-tokens.",
    signInNeeded: t`Jira needs an API token for this.`,
  },
  sidebar: { cycleTitle: t`Current sprint` },

  async connect(access, setup) {
    const [{ JiraTracker }, team] = await Promise.all([import("./tracker"), setup.teamSettings()]);
    return setup.once([access, team], () => new JiraTracker(access, team));
  },
};
