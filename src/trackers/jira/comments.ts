import { t } from "@vscode/l10n";
import { Failure, unlessMissing } from "../../core/failure";
import type { Comment } from "../../core/ticket";
import type { Call, NewComment } from "../tracker";
import type { AdfNode } from "./adf/node";
import { markdownOf } from "./adf/read";
import { adfOf } from "./adf/write";
import type { JiraClient } from "./client";
import { anything, commentMarksSchema, commentsSchema, PROPERTY } from "./replies";

const MARKS_AT_ONCE = 1000;

type Stored = Omit<Comment, "body"> & { serverId: string; document: AdfNode };

/** One issue's comments. Those that we posted are identified by our own id, kept in a comment property. */
export class Comments {
  constructor(
    private readonly client: JiraClient,
    private readonly issueId: string,
  ) {}

  async list(call: Call): Promise<Comment[]> {
    return (await this.stored(call)).map(({ id, author, createdAt, isBot, document }) => ({
      ...{ id, author, createdAt, isBot },
      body: markdownOf(document),
    }));
  }

  async add({ id, body: markdown }: NewComment, call: Call): Promise<void> {
    const body = { body: adfOf(markdown), properties: [{ key: PROPERTY, value: { id } }] };
    const beforeRetry = () => this.one(id, call);
    await this.client.send(
      { route: "POST issue/{}/comment", ids: [this.issueId], body, reply: anything, beforeRetry },
      call,
    );
  }

  async edit({ id, body: markdown }: NewComment, call: Call): Promise<void> {
    const { serverId, document } = (await this.one(id, call)) ?? {};
    if (!serverId) throw new Failure("conflict", t`Someone has deleted the comment that was to be edited.`);
    const body = {
      body: adfOf(markdown, document),
      ...(serverId !== id && { properties: [{ key: PROPERTY, value: { id } }] }),
    };
    await this.client.send(
      { route: "PUT issue/{}/comment/{}", ids: [this.issueId, serverId], body, reply: anything },
      call,
    );
  }

  async remove(id: string, call: Call): Promise<void> {
    const { serverId } = (await this.one(id, call)) ?? {};
    if (!serverId) return;
    await this.client
      .send({ route: "DELETE issue/{}/comment/{}", ids: [this.issueId, serverId], reply: anything }, call)
      .catch(unlessMissing);
  }

  private async one(id: string, call: Call): Promise<Stored | undefined> {
    return (await this.stored(call)).find((comment) => comment.id === id);
  }

  private async stored(call: Call): Promise<Stored[]> {
    const request = {
      route: "GET issue/{}/comment",
      ids: [this.issueId],
      query: { orderBy: "created" },
      reply: commentsSchema,
    };
    const comments = await this.client.all(request, call);
    const marks = new Map<string, string | undefined>();
    for (let start = 0; start < comments.length; start += MARKS_AT_ONCE) {
      const body = { ids: comments.slice(start, start + MARKS_AT_ONCE).map(({ id }) => Number(id)) };
      const listing = {
        route: "POST comment/list",
        query: { expand: "properties" },
        body,
        reply: commentMarksSchema,
      };
      for (const { id, mark } of (await this.client.send(listing, call)).values) marks.set(id, mark);
    }
    return comments.map(({ id, author, body, created }) => ({
      id: marks.get(id) ?? id,
      serverId: id,
      author: author?.displayName ?? "",
      isBot: author?.accountType === "app",
      createdAt: created,
      document: body,
    }));
  }
}
