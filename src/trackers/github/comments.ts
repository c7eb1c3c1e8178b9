import { t } from "@vscode/l10n";
import { Failure, unlessMissing } from "../../core/failure";
import type { Comment } from "../../core/ticket";
import type { Call, NewComment } from "../tracker";
import type { GitHubClient } from "./client";
import { marked, markOf, unmarked } from "./marks";
import { anything, commentSchema } from "./replies";

/** One issue's comments. Those that we posted are identified by our own id, kept in a hidden marker. */
export class Comments {
  constructor(
    private readonly client: GitHubClient,
    private readonly number: number,
  ) {}

  async list(call: Call): Promise<(Comment & { serverId: number })[]> {
    const request = {
      route: "GET ~/issues/{number}/comments",
      parameters: { number: this.number },
      reply: commentSchema,
    };
    const taken = new Set<string>();
    return (await this.client.all(request, call)).map(
      ({ id: serverId, body, user, created_at: createdAt }) => {
        // A later comment with the same marker was copied by someone, so it keeps GitHub's id.
        const mark = markOf(body);
        const id = mark && !taken.has(mark) ? mark : String(serverId);
        taken.add(id);
        return {
          id,
          serverId,
          author: user?.login ?? "",
          body: unmarked(body),
          createdAt,
          isBot: user?.type === "Bot",
        };
      },
    );
  }

  async add({ id, body }: NewComment, call: Call): Promise<void> {
    const parameters = { number: this.number, body: marked(body, id) };
    const beforeRetry = () => this.serverIdOf(id, call);
    await this.client.send(
      { route: "POST ~/issues/{number}/comments", parameters, reply: anything, beforeRetry },
      call,
    );
  }

  async edit({ id, body }: NewComment, call: Call): Promise<void> {
    const serverId = await this.serverIdOf(id, call);
    if (serverId === undefined) {
      throw new Failure("conflict", t`Someone has deleted the comment on #${this.number}.`);
    }
    const parameters = { serverId, body: String(serverId) === id ? body : marked(body, id) };
    await this.client.send(
      { route: "PATCH ~/issues/comments/{serverId}", parameters, reply: anything },
      call,
    );
  }

  async remove(id: string, call: Call): Promise<void> {
    const serverId = await this.serverIdOf(id, call);
    if (serverId === undefined) return;
    const request = {
      route: "DELETE ~/issues/comments/{serverId}",
      parameters: { serverId },
      reply: anything,
    };
    await this.client.send(request, call).catch(unlessMissing);
  }

  private async serverIdOf(id: string, call: Call): Promise<number | undefined> {
    return (await this.list(call)).find((comment) => comment.id === id)?.serverId;
  }
}
