import { t } from "@vscode/l10n";
import * as z from "zod";
import { isBranchOf } from "../../core/branch";
import { Failure, unlessMissing } from "../../core/failure";
import type { PullRequests } from "../tracker";
import type { GitHubClient } from "./client";
import { pullSchema } from "./replies";

const MAX_READ = 500;

const branchSchema = z.object({ commit: z.object({ sha: z.string() }) });

export function pullRequestsIn(client: GitHubClient, owner: string): PullRequests {
  const listing = (parameters: object) => ({
    route: "GET ~/pulls",
    parameters: { state: "open", ...parameters },
    reply: pullSchema,
  });
  return {
    async of({ identifier, title }, call) {
      const closes = new RegExp(String.raw`\b(close[sd]?|fix(e[sd])?|resolve[sd]?):? +${identifier}\b`, "i");
      const pulls = [];
      for await (const page of client.pages(listing({ sort: "updated", direction: "desc" }), call)) {
        if (pulls.push(...page) >= MAX_READ) break;
      }
      return pulls
        .filter(({ body, head }) => closes.test(body) || isBranchOf(head.ref, identifier, { title }))
        .map((pull) => pull.html_url);
    },

    async open({ name, commit, base, title, body }, call) {
      const request = { route: "GET ~/branches/{name}", parameters: { name }, reply: branchSchema };
      const branch = await client.send(request, call).catch(unlessMissing);
      // Pushing is left to the user, since it runs the repository's hooks.
      if (branch?.commit.sha !== commit) {
        const cause = branch ? t`GitHub has another commit on ${name}` : t`GitHub has no branch ${name}`;
        throw new Failure(
          "not-ready",
          t`${cause}, so nothing was saved. Push it first: \`git push -u origin HEAD\`.`,
        );
      }
      const look = async () => (await client.all(listing({ head: `${owner}:${name}` }), call))[0];
      const parameters = { head: name, base, title: title.slice(0, 256), body };
      const creation = { route: "POST ~/pulls", parameters, reply: pullSchema, beforeRetry: look };
      return ((await look()) ?? (await client.send(creation, call))).html_url;
    },
  };
}
