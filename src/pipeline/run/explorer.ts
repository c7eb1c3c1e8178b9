import { t } from "@vscode/l10n";
import { setImmediate as yieldToEventLoop } from "node:timers/promises";
import { unique } from "../../core/collections";
import { Failure } from "../../core/failure";
import { looksLikePath } from "../../core/file-roles";
import { namingOf } from "../../core/identifier";
import { isInOtherScript } from "../../core/language";
import { readMarkdown } from "../../core/markdown/parse";
import { Memo } from "../../core/memo";
import { filesMeantBy, joinPaths, TEAM_SETTINGS_FILE } from "../../core/paths";
import type { Phrases } from "../../core/phrases";
import { peoplesText } from "../../core/plan/body";
import { parseGoals } from "../../core/plan/parse";
import { recordOf } from "../../core/plan/record";
import type { Decision } from "../../core/questions";
import { isPending, peoplesComments, type Ticket } from "../../core/ticket";
import { readDocument } from "../../explore/documents";
import { NO_EVIDENCE } from "../../explore/evidence";
import { evidenceFor } from "../../explore/evidence-for";
import type { TicketText, Translation } from "../../explore/ranking/query";
import { rankFiles } from "../../explore/ranking/rank-files";
import { matchesWell, type RankedFile } from "../../explore/ranking/ranked-file";
import { describeReason } from "../../explore/ranking/reasons";
import { Repository } from "../../explore/repository";
import { applyChoices } from "../../explore/scope";
import type { FileSource } from "../../explore/source";
import { withTodos } from "../../explore/todos/evidence";
import { findTodos } from "../../explore/todos/todos";
import type { Draft } from "../../store/drafts";
import { guideFolders, type Settings } from "../../store/settings";
import { hashesOf } from "../draft/basis";
import { answeredRounds } from "../draft/edits";
import type { JobContext, TicketContext } from "../job-context";
import type { Playbook } from "../playbook";
import type { FoundFile } from "../state";

const FILES_SHOWN = 8;

interface Inputs {
  ticketContext: TicketContext;
  draft: Draft;
  language: string;
  phrases: Phrases;
}

/** Turns a ticket and a draft into a job, repeating only the work whose inputs have changed. */
export class Explorer {
  private ranking?: { key: string; files: RankedFile[] };
  private evidence?: { key: string; value: Pick<JobContext, "evidence" | "filesSeen"> };
  private studied?: { facts: unknown };
  private opened?: { repository: Repository; commit: string | undefined };
  private documents = new Memo();

  constructor(
    private readonly source: FileSource,
    private readonly settings: Settings,
    private readonly playbook: Playbook,
  ) {}

  async prepare(
    { ticketContext, draft, language, phrases }: Inputs,
    signal: AbortSignal,
    onFiles: (files: FoundFile[]) => void,
  ): Promise<JobContext> {
    const { playbook, settings } = this;
    const { repository, commit } = await this.open(signal);
    // The first parse is slow and its result is cached, so do it now and yield before going on.
    readMarkdown(ticketContext.ticket.description);
    await yieldToEventLoop();
    this.studied ??= { facts: await playbook.study(ticketContext.ticket, repository, settings.team) };
    await yieldToEventLoop();
    const { attachments, pinned, dropped, commandRun, keepsAnswers = false, opted = [] } = draft;
    const decisions = decisionsIn(draft, ticketContext.ticket, repository);
    const job: JobContext = {
      ...ticketContext,
      ...this.studied,
      repository,
      document: (path) => this.documents.once(path, () => readDocument(repository.root, path)),
      commit,
      evidence: NO_EVIDENCE,
      filesSeen: {},
      attachments,
      language,
      phrases,
      state: draft.jobState ?? {},
      resolutions: draft.resolutions ?? {},
      decisions,
      required: unique([...pinned, ...confirmedFiles(decisions, repository)]).filter(
        (path) => !dropped.includes(path),
      ),
      pinned,
      dropped,
      team: settings.team,
      template: await this.teamFile("templates", repository),
      teamPrompt: await this.teamFile("prompts", repository),
      keepsAnswers,
      opted,
      commandRun,
    };
    if (!playbook.searches || playbook.needsNoModel?.(job)) return job;
    const show = (ranking: RankedFile[]) => onFiles(foundFiles(ranking, draft, phrases));
    return { ...job, ...(await this.search(job, translationIn(draft, ticketContext.ticket), show)) };
  }

  /** Makes the next `prepare` study and search again, for when the ticket or the code may have changed. */
  forget(): void {
    this.opened = this.studied = this.ranking = this.evidence = undefined;
    this.documents = new Memo();
  }

  /** Opens the repository once per abort signal, so that an action sees one state of it from start to end. */
  private async open(signal: AbortSignal) {
    if (this.opened?.repository.signal !== signal) {
      const repository = await Repository.open(this.source, signal);
      this.opened = { repository, commit: await repository.git.head() };
    }
    return this.opened;
  }

  private async search(
    { ticket, decisions, repository, required, dropped, pinned: pinnedByUser }: JobContext,
    translation: Translation | undefined,
    show: (ranking: RankedFile[]) => void,
  ): Promise<Pick<JobContext, "evidence" | "filesSeen">> {
    const text = { ...ticketText(ticket, decisions), translation };
    const rankingKey = JSON.stringify([text, ticket.identifier]);
    if (this.ranking?.key !== rankingKey) {
      const [files, todos] = await Promise.all([
        rankFiles(repository, text, { onInterim: show }),
        isPending(ticket)
          ? []
          : findTodos(repository, this.settings.todoMarkers, namingOf(ticket.identifier), ticket.identifier),
      ]);
      const own = todos.filter((todo) => todo.ticket === ticket.identifier.toUpperCase());
      this.ranking = { key: rankingKey, files: await withTodos(files, own, repository) };
    }
    show(this.ranking.files);
    const key = JSON.stringify([text, required, dropped]);
    if (this.evidence?.key !== key) {
      const pinned = required.filter((path) => repository.has(path));
      const assumed = confirmedFiles(
        decisions.filter((decision) => decision.assumed),
        repository,
      ).filter((path) => !pinnedByUser.includes(path));
      const chosen = applyChoices(this.ranking.files, { pinned, dropped }, assumed);
      const evidence = await evidenceFor(repository, text, chosen, guideFolders(this.settings.team));
      const filesSeen = await hashesOf(
        evidence.files.map(({ path }) => path),
        repository,
      );
      this.evidence = { key, value: { evidence, filesSeen } };
    }
    return this.evidence.value;
  }

  private async teamFile(
    setting: "templates" | "prompts",
    repository: Repository,
  ): Promise<string | undefined> {
    const paths = this.settings.team[setting] ?? {};
    const { name, basedOn = name } = this.playbook;
    const path = paths[name] ?? paths[basedOn];
    if (path === undefined) return undefined;
    const text = await repository.read(joinPaths(path));
    if (text !== undefined) return text;
    throw new Failure(
      "setup",
      t`${TEAM_SETTINGS_FILE} names ${path} under "${setting}", but that is not a readable file of the repository.`,
    );
  }
}

/** Whether the ticket still needs translating for the search. False once the model has seen the evidence. */
export function needsTranslation(draft: Draft, ticket: Ticket): boolean {
  if (draft.interview ?? draft.work ?? translationIn(draft, ticket)) return false;
  return [ticket.title, peoplesText(ticket)].some(isInOtherScript);
}

function decisionsIn(draft: Draft, ticket: Ticket, { files }: Repository): Decision[] {
  const { keepsAnswers } = draft;
  const rounds = answeredRounds(draft);
  if (rounds.length > 0) return rounds.flat();
  // An answer that names a file which has since gone can no longer be kept.
  const stillHolds = (answer: string) => !looksLikePath(answer) || filesMeantBy(answer, files).length > 0;
  return (keepsAnswers ? recordOf(ticket).decisions : [])
    .map((decision) => ({ ...decision, freeText: decision.freeText.filter(stillHolds) }))
    .filter(({ freeText }) => freeText.length > 0);
}

function translationIn({ translation }: Draft, { title }: Ticket): Translation | undefined {
  return translation?.of === title ? translation : undefined;
}

/** The text to search by. Only a saved plan's goals are used: the rest would just repeat the last search. */
function ticketText(ticket: Ticket, decisions: Decision[]): TicketText {
  const { title, description, comments } = ticket;
  const humanText = peoplesText(ticket).replace(/^#{2,} .*/gm, "");
  const goals = parseGoals(description).flatMap(({ path, symbol, behavior }) =>
    path ? [`${path} ${symbol} ${behavior}`] : [],
  );
  const remarks = peoplesComments(comments).map(({ body }) => body);
  const answers = decisions.flatMap(({ freeText }) => freeText).filter((text) => !looksLikePath(text));
  return { title, body: [humanText, ...goals, ...remarks, ...answers].join("\n") };
}

function confirmedFiles(decisions: Decision[], { files }: Repository): string[] {
  const paths = decisions.flatMap(({ picked, freeText }) => [
    ...picked.flatMap((option) => option.paths ?? []),
    ...freeText.filter(looksLikePath),
  ]);
  return paths.map((path) => filesMeantBy(path, files)).flatMap((meant) => (meant.length === 1 ? meant : []));
}

/** In the ranking's order whatever the user chooses, so that no row moves under the pointer. */
function foundFiles(ranking: RankedFile[], { pinned, dropped }: Draft, phrases: Phrases): FoundFile[] {
  return unique([...ranking.slice(0, FILES_SHOWN).map(({ path }) => path), ...pinned]).map((path) => {
    const file = ranking.find((candidate) => candidate.path === path);
    return {
      path,
      line:
        file?.reasons.find((reason) => "line" in reason)?.line ??
        (file?.definitions[0] ?? file?.passages[0])?.start ??
        1,
      reasons: file?.reasons.map((reason) => describeReason(reason, phrases)) ?? [phrases.found.pinned],
      choice: pinned.includes(path) ? "pinned" : dropped.includes(path) ? "dropped" : "open",
      ...(file && !matchesWell(ranking) && { isGuess: true }),
    };
  });
}
