import type { ListedTicket } from "../../../core/listing";
import { proseMirrorToMarkdown } from "../../../core/markdown/prosemirror";
import type { Comment } from "../../../core/ticket";
import { damaged } from "./errors";
import type { RecordOf } from "./models";
import type { CachedWorkspace } from "./workspace";
import { yjsToMarkdown } from "./yjs";

/** What a list leaves out of an issue. */
export interface CachedDetails {
  updatedAt: string;
  /** Null if the app has not loaded it, which it does only for some issues. */
  description: string | null;
  estimate: number | null;
  labels: string[];
  comments: Comment[];
  blockerIds: string[];
}

export function detailsOf(workspace: CachedWorkspace, id: string): CachedDetails | undefined {
  const issue = workspace.all("issue", id).find((candidate) => candidate.id === id);
  if (!issue) return undefined;
  const ofIssue = <Item extends { issueId?: string | null }>(items: Item[]) =>
    items.filter(({ issueId }) => issueId === id);
  const names = new Map(workspace.all("user").map((user) => [user.id, user.name]));
  const [comments, labels, relations] = [
    ofIssue(workspace.all("comment", id)),
    workspace.all("label"),
    workspace.all("relation", id),
  ];
  try {
    return {
      updatedAt: issue.updatedAt,
      description: descriptionOf(issue, workspace.all("content", id)),
      estimate: issue.estimate ?? null,
      labels: labels.filter((label) => issue.labelIds?.includes(label.id)).map(({ name }) => name),
      comments: comments
        .map((comment) => ({
          id: comment.id,
          author: names.get(comment.userId ?? "") ?? "",
          createdAt: comment.createdAt ?? comment.updatedAt,
          body: proseMirrorToMarkdown(comment.bodyData),
        }))
        .sort((left, right) => left.createdAt.localeCompare(right.createdAt)),
      blockerIds: relations
        .filter(({ type, relatedIssueId }) => type === "blocks" && relatedIssueId === id)
        .map(({ issueId }) => issueId),
    };
  } catch {
    throw damaged("this ticket's text does not decode");
  }
}

/** Descriptions by issue id. Leaves out those that the app has not loaded, or has older than in `wanted`. */
export function descriptionsOf(
  workspace: CachedWorkspace,
  wanted: Pick<ListedTicket, "id" | "updatedAt">[],
): Map<string, string> {
  const since = new Map(wanted.map(({ id, updatedAt = "" }) => [id, updatedAt]));
  const contents = workspace.all("content").filter(({ issueId }) => since.has(issueId ?? ""));
  const issues = workspace
    .all("issue")
    .filter(({ id, updatedAt }) => since.has(id) && updatedAt >= (since.get(id) ?? ""));
  const descriptions = new Map<string, string>();
  for (const issue of issues) {
    try {
      const description = descriptionOf(issue, contents);
      if (description !== null) descriptions.set(issue.id, description);
    } catch {
      // Treat a description that does not decode as not loaded, and go on with the others.
    }
  }
  return descriptions;
}

function descriptionOf(issue: RecordOf<"issue">, contents: RecordOf<"content">[]): string | null {
  const [content] = contents
    .filter(({ issueId }) => issueId === issue.id)
    .sort((left, right) => right.updatedAt.localeCompare(left.updatedAt));
  if (content?.contentState) return yjsToMarkdown(content.contentState);
  return issue.description ?? (issue.descriptionData ? proseMirrorToMarkdown(issue.descriptionData) : null);
}
