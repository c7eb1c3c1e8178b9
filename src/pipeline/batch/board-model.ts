import { isDeepStrictEqual } from "node:util";
import { approvedChanges, type DocumentChange } from "../../core/changes";
import type { Phrases } from "../../core/phrases";
import type { Answers, Question } from "../../core/questions";
import { addUsage, NO_USAGE, type Usage } from "../../core/usage";
import type { Board, Review, Row, RunState } from "../state";
import { answersFor, DOCUMENT_ROW, formOf, overlapsIn, rowOf } from "./board";
import { documentReview, type BatchDocument } from "./document";
import type { TicketRun } from "./worker-pool";

/** A batch's runs and its document, and which of them the user has ticked. */
export class BoardModel {
  tickets: TicketRun[] = [];
  focus: string | null = null;
  estimate: Usage | null = null;
  /** The document as it is on disk, if one is to be written. */
  target?: { document: BatchDocument; before: string | null; phrases: Phrases };
  /** Set once the document is approved. Ticking or unticking a ticket then no longer changes it. */
  approvedDocument?: DocumentChange;
  isDocumentTicked = true;
  isDocumentSaved = false;
  private readonly tickedByUser = new Set<string>();
  private readonly rows = new WeakMap<RunState, Row>();

  rowOf(ticket: TicketRun): Row {
    const { run, ...member } = ticket;
    const row = this.rows.get(run.state) ?? rowOf(member, run.state, this.tickedByUser.has(ticket.id));
    this.rows.set(run.state, row);
    return row;
  }

  withStatus(...statuses: Row["status"][]): TicketRun[] {
    return this.tickets.filter((ticket) => statuses.includes(this.rowOf(ticket).status));
  }

  ticked(): TicketRun[] {
    return this.withStatus("ready").filter((ticket) => this.rowOf(ticket).ticked > 0);
  }

  async tick(id: string, isTicked: boolean): Promise<void> {
    if (id === DOCUMENT_ROW) this.isDocumentTicked = isTicked;
    const { run } = this.withStatus("ready").find((ticket) => ticket.id === id) ?? {};
    if (isTicked) this.tickedByUser.add(id);
    for (const change of run?.state.review?.changes ?? []) {
      await run?.dispatch({ type: "tick", id: change.id, isTicked });
    }
  }

  usage(): Usage {
    return this.tickets.reduce((total, { run }) => addUsage(total, run.state.usage), NO_USAGE);
  }

  form(): { questions: Question[]; answers: Answers } {
    const forms = this.withStatus("asking").map((ticket) => formOf(ticket, ticket.run.state));
    return {
      questions: forms.flatMap(({ questions }) => questions),
      answers: Object.fromEntries(forms.flatMap(({ answers }) => Object.entries(answers))),
    };
  }

  async fillIn(all: Answers): Promise<void> {
    const changed = this.withStatus("asking").flatMap((ticket) => {
      const answers = answersFor(ticket, ticket.run.state, all);
      return isDeepStrictEqual(answers, ticket.run.state.answers)
        ? []
        : [ticket.run.dispatch({ type: "fillIn", answers })];
    });
    await Promise.all(changed);
  }

  /** The review of the batch's document, without the tickets that are unticked or blocked by problems. */
  documentReview(): Review | null {
    if (!this.target) return null;
    if (this.approvedDocument) return documentReview(this.approvedDocument, this.isDocumentTicked);
    const { document, before, phrases } = this.target;
    const included = this.withStatus("ready", "saved").filter((ticket) => {
      const { ticked, changes, problems } = this.rowOf(ticket);
      return ticked > 0 || changes + problems === 0;
    });
    if (included.length === 0) return null;
    const chapters = included.map(({ run }) => run.state.review?.row?.chapters ?? {});
    const after = `${document.print(chapters, overlapsOf(included), phrases)}\n`;
    const change = {
      kind: "file",
      id: DOCUMENT_ROW,
      path: document.path,
      before,
      after,
      reason: phrases.shaping.backlog.reason,
    } as const;
    return documentReview(change, this.isDocumentTicked);
  }

  /** The board and the focused row's review. The document and overlaps are computed only while idle. */
  view(isIdle: boolean): { board: Board; review: Review | null; revision: string } {
    const target = isIdle ? this.documentReview() : null;
    const document: Row | null = target && {
      id: DOCUMENT_ROW,
      identifier: this.target?.document.path ?? "",
      title: "",
      status: this.isDocumentSaved ? "saved" : "ready",
      note: this.target?.phrases.shaping.backlog.reason ?? "",
      problems: 0,
      ticked: approvedChanges(target).length,
      changes: 1,
    };
    const { focus, estimate } = this;
    const rows = this.tickets.map((ticket) => this.rowOf(ticket));
    const inFocus = this.tickets.find(({ id }) => id === focus)?.run.state;
    return {
      board: { rows, document, focus, estimate, overlaps: isIdle ? overlapsOf(this.tickets) : [] },
      review: focus === DOCUMENT_ROW ? target : (inFocus?.review ?? null),
      revision: inFocus?.revision ?? "",
    };
  }
}

function overlapsOf(tickets: TicketRun[]) {
  return overlapsIn(tickets.map(({ identifier, run }) => ({ identifier, review: run.state.review })));
}
