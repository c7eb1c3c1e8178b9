import { Failure } from "../../core/failure";
import { isIdentifier } from "../../core/identifier";
import { isSameMarkdown } from "../../core/markdown/compare";
import {
  CLOSED_STATE_TYPES,
  fieldsOf,
  type Catalog,
  type RelatedTicket,
  type Ticket,
  type TicketFields,
  type TicketSummary,
} from "../../core/ticket";
import type { Call, NewComment, TicketList, TicketQuery, Tracker } from "../tracker";
import { send, type LinearAccess } from "./client";
import * as queries from "./queries";
import * as replies from "./replies";

const MAX_PAGE = 250;
const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

export class LinearTracker implements Tracker {
  readonly name = "Linear";
  readonly source = "api";
  // Linear's ids are UUIDs, so they cannot clash between workspaces.
  readonly key = "linear";
  readonly maxBodyLength = 250_000;
  readonly isSameText = isSameMarkdown;

  constructor(private readonly access: LinearAccess) {}

  /** Whose key this is. It doubles as the test of a key. */
  async viewer(call: Call): Promise<{ name: string; organization: { name: string; urlKey: string } }> {
    return (await send(this.access, { query: queries.VIEWER, reply: replies.viewerReply }, call)).viewer;
  }

  async list(query: TicketQuery, call: Call): Promise<TicketList> {
    const tickets: TicketSummary[] = [];
    let after: string | null = null;
    do {
      const variables: Record<string, unknown> = {
        filter: filterOf(query),
        first: Math.min(query.limit - tickets.length, MAX_PAGE),
        after,
      };
      const { issues } = await send(
        this.access,
        { query: queries.TICKETS, variables, reply: replies.ticketsReply },
        call,
      );
      tickets.push(...issues.nodes);
      after = issues.pageInfo.hasNextPage ? issues.pageInfo.endCursor : null;
    } while (after && tickets.length < query.limit);
    return { tickets, warnings: [] };
  }

  async get(id: string, call: Call): Promise<Ticket> {
    const missing = new Failure("not-found", `Linear has no ticket ${id}, or your key cannot see its team.`);
    if (!isIdentifier(id) && !UUID.test(id)) throw missing;
    const variables = { id: UUID.test(id) ? id : id.toUpperCase() };
    const first = await send(
      this.access,
      { query: queries.TICKET, variables, reply: replies.ticketReply },
      call,
    ).catch((error: unknown) => {
      throw isMissing(error) && /not found: Issue\b/.test(error.message) ? missing : error;
    });

    const comments = [...first.comments.nodes];
    for (let { pageInfo } = first.comments; pageInfo.hasNextPage;) {
      const request = {
        query: queries.MORE_COMMENTS,
        variables: { ...variables, after: pageInfo.endCursor },
        reply: replies.commentsReply,
      };
      const { issue } = await send(this.access, request, call);
      comments.push(...issue.comments.nodes);
      pageInfo = issue.comments.pageInfo;
    }
    return {
      ...first.ticket,
      comments: comments.sort((left, right) => left.createdAt.localeCompare(right.createdAt)),
    };
  }

  async catalog({ team }: Ticket, call: Call): Promise<Catalog> {
    const request = {
      query: queries.CATALOG,
      variables: { team: team.id, teamId: team.id },
      reply: replies.catalogReply,
    };
    const reply = await send(this.access, request, call);
    return { projects: reply.team.projects, labels: reply.issueLabels };
  }

  async related(ticket: Ticket, limit: number, call: Call): Promise<RelatedTicket[]> {
    // The ticket finds itself, so ask for one more.
    const variables = { term: ticket.title, teamId: ticket.team.id, first: limit + 1 };
    const { searchIssues } = await send(
      this.access,
      { query: queries.RELATED, variables, reply: replies.relatedReply },
      call,
    );
    return searchIssues.filter(({ id }) => id !== ticket.id).slice(0, limit);
  }

  update(ticket: Ticket, fields: Partial<TicketFields>, call: Call): Promise<TicketFields> {
    const { project, state, ...others } = fields;
    const variables = { id: ticket.id, input: { ...others, projectId: project, stateId: state } };
    const beforeRetry = () => this.assertUntouched(ticket, fields, call);
    return send(
      this.access,
      { query: queries.UPDATE, variables, reply: replies.updateReply, beforeRetry },
      call,
    );
  }

  async addComment(ticket: Ticket, { id, body }: NewComment, call: Call): Promise<void> {
    const variables = { input: { id, issueId: ticket.id, body } };
    await send(
      this.access,
      { query: queries.ADD_COMMENT, variables, reply: replies.addCommentReply },
      call,
    ).catch((error: unknown) => {
      // Our own id is taken, so an earlier attempt got through.
      if (!(error instanceof Failure && /conflict on insert/i.test(error.message))) throw error;
    });
  }

  async removeComment(_ticket: Ticket, id: string, call: Call): Promise<void> {
    const request = { query: queries.REMOVE_COMMENT, variables: { id }, reply: replies.removeCommentReply };
    await send(this.access, request, call).catch((error: unknown) => {
      if (!isMissing(error)) throw error;
    });
  }

  /** An update has no precondition, so before one is sent again each field must be as it was, or as we want it. */
  private async assertUntouched(ticket: Ticket, wanted: Partial<TicketFields>, call: Call): Promise<void> {
    const [before, now] = [fieldsOf(ticket), fieldsOf(await this.get(ticket.id, call))];
    const isSame = (field: keyof TicketFields, { [field]: value }: Partial<TicketFields>) =>
      field === "description" ? isSameMarkdown(String(value), now.description) : value === now[field];
    const touched = (Object.keys(wanted) as (keyof TicketFields)[]).filter(
      (field) => !isSame(field, before) && !isSame(field, wanted),
    );
    if (touched.length === 0) return;
    const conflicts = touched.map((field) => ({
      field,
      expected: String(before[field] ?? ""),
      actual: String(now[field] ?? ""),
    }));
    throw new Failure(
      "conflict",
      `Someone changed ${ticket.identifier} while it was being saved. Their change was kept.`,
      conflicts,
    );
  }
}

/** Filters, not `searchIssues`: typing in a picker would soon use up its 30 requests a minute. */
function filterOf({ text = "", team, openOnly }: TicketQuery): object {
  const wordFilter = (word: string) => {
    const [, key, number] = /^(?:([a-z][a-z0-9]*)-)?(\d{1,9})$/i.exec(word) ?? [];
    const inTitle = { title: { containsIgnoreCase: word } };
    if (!number) return inTitle;
    return {
      or: [
        inTitle,
        {
          and: [
            { number: { eq: Number(number) } },
            ...(key ? [{ team: { key: { eqIgnoreCase: key } } }] : []),
          ],
        },
      ],
    };
  };
  return {
    and: [
      ...text.split(/\s+/).filter(Boolean).map(wordFilter),
      ...(team ? [{ team: { key: { eqIgnoreCase: team } } }] : []),
      ...(openOnly ? [{ state: { type: { nin: CLOSED_STATE_TYPES } } }] : []),
    ],
  };
}

function isMissing(error: unknown): error is Failure {
  return error instanceof Failure && error.kind === "not-found";
}
