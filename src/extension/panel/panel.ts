import { t } from "@vscode/l10n";
import { isDeepStrictEqual } from "node:util";
import * as vscode from "vscode";
import { keepingAnswers, withChoices, type Session } from "../../app/control";
import { jobNamed, JOBS, type JobDefinition, type JobOptions } from "../../app/jobs";
import { providerOf } from "../../app/models";
import { trackerNamed } from "../../app/trackers";
import { initialState, type Action, type RunState } from "../../app/view";
import { reportOf } from "../../core/failure";
import { namingOf } from "../../core/identifier";
import { identifiersIn } from "../../core/mentions/mentions";
import { isPending, type Ticket, type TicketSummary } from "../../core/ticket";
import { readAttachment } from "../../explore/attachment";
import type { Draft } from "../../store/drafts";
import { chosenModelId } from "../accounts/chosen-model";
import { chooseModel, signInToProvider } from "../accounts/models";
import { signIn } from "../accounts/trackers";
import { openDiff } from "../files/diffs";
import { confirm, notify, notifyOfError } from "../notify";
import { undoLastSave } from "../tickets/actions";
import { stampTodo } from "../todos/stamp";
import type { Workspace } from "../workspace";
import { deliveryTo } from "./hand-off";
import { openFile, openLink, openTicket, pickAttachment, pickRepositoryFile } from "./navigation";
import {
  toHostSchema,
  type Address,
  type Destination,
  type JobView,
  type Request,
  type ToHost,
  type ToView,
} from "./protocol";

type Task = Pick<Address, "job" | "options">;

/** Joins one ticket's webview to its run. The run holds all state; the view can come and go. */
export class Panel {
  private run?: Session;
  private keepsAnswers = false;
  private state: RunState;
  private pendingPost?: NodeJS.Timeout;
  private isClosed = false;
  private stamped?: ReturnType<typeof stampTodo>;
  /** Counts calls to `begin`, of which only the last may start a run. */
  private generation = 0;

  constructor(
    private readonly view: vscode.WebviewPanel,
    private address: Address,
    private readonly workspace: Workspace,
    private readonly listed: TicketSummary | undefined,
  ) {
    this.state = { ...this.blankState(), activity: t`Fetching the ticket` };
    view.webview.onDidReceiveMessage((message: unknown) =>
      this.receive(toHostSchema.parse(message)).catch(notifyOfError),
    );
    view.onDidDispose(() => {
      this.isClosed = true;
      void this.run?.close();
    });
    // The page may have said that it is ready before we listened.
    this.post();
  }

  shows({ root, tracker, reference, id, job, options, request, batch }: Address): boolean {
    if (request ?? batch ?? this.address.request ?? this.address.batch) {
      const { address } = this;
      return isDeepStrictEqual(
        [root, tracker, job, request, batch, batch && options],
        [
          address.root,
          address.tracker,
          address.job,
          address.request,
          address.batch,
          batch && address.options,
        ],
      );
    }
    if (id && id !== (this.state.ticket?.id ?? this.address.id ?? id)) return false;
    const mine = this.state.ticket?.identifier ?? this.address.reference;
    const isSameTicket = [reference.toUpperCase(), identifiersIn(reference, namingOf(mine)).join()].includes(
      mine.toUpperCase(),
    );
    return root === this.address.root && tracker === this.address.tracker && isSameTicket;
  }

  /** Shows the panel and restarts the job, unless that job is already running or has an unsaved draft. */
  async reveal({ job, options }: Task, keepsAnswers: boolean): Promise<void> {
    this.view.reveal();
    const isUnderWay =
      this.state.activity !== null || (!jobNamed(job).followsPlan && !keepsAnswers && !this.hasEnded());
    const isSame = job === this.address.job && isDeepStrictEqual(options, this.address.options);
    if (!isSame || !isUnderWay) await this.open({ job, options }, keepsAnswers);
  }

  /** Switches the panel to another job on its ticket. The previous job's unsaved work stays as a draft. */
  async open({ job, options }: Task, keepsAnswers = false): Promise<void> {
    this.address = { ...this.address, job, options };
    this.keepsAnswers = keepsAnswers;
    await this.begin("start");
  }

  /** Only a visible panel restarts with a newly chosen model: hidden ones would spend tokens unnoticed. */
  async modelChanged(): Promise<void> {
    if (this.view.visible && !this.hasEnded()) await this.begin("start");
  }

  /** Starts a run with the tracker, the model and the settings as they are now. It picks up the kept draft. */
  async begin(how: "start" | "restore", moreOptions?: JobOptions): Promise<void> {
    const generation = ++this.generation;
    const [previous, hadEnded] = [this.run, this.hasEnded()];
    await previous?.close();
    // A save that finished while we waited stays on screen.
    const isSameJob = previous?.state.job === this.address.job;
    if (isSameJob && this.hasEnded() && !hadEnded) return;
    try {
      const run = await this.newRun(isSameJob && !hadEnded ? previous.choices() : undefined, moreOptions);
      if (generation !== this.generation || this.isClosed) return;
      this.run = run;
      await run[how]();
    } catch (error) {
      if (generation !== this.generation) return;
      this.run = undefined;
      this.show({ ...this.blankState(), failure: reportOf(error) });
    }
  }

  private newRun(choices?: ReturnType<Session["choices"]>, moreOptions?: JobOptions): Promise<Session> {
    const { root, tracker, job, options, reference, id, request, batch } = this.address;
    const prepare = (stored: Draft, ticket: Ticket) => {
      const draft = withChoices(stored, choices?.get(ticket.id));
      return this.keepsAnswers ? keepingAnswers(draft) : draft;
    };
    const session = {
      root,
      tracker,
      job: jobNamed(job),
      options: { ...options, ...moreOptions },
      drafts: { prepare },
      onState: (state: RunState) => this.show(state),
    };
    const { app } = this.workspace;
    return batch
      ? app.openBatch({ ...session, selection: batch })
      : app.openRun({ ...session, reference: request ?? id ?? reference });
  }

  private async receive(message: ToHost): Promise<void> {
    switch (message.type) {
      case "ready": {
        this.post();
        return;
      }
      case "act":
        return this.act(message.action);
      case "request":
        return this.handleRequest(message.request);
      case "openFile":
        return openFile(this.address.root, message.path, message.line);
      case "openDiff":
        return this.showDiff(message.path);
      case "openJob":
        return this.open(message);
      case "openOther": {
        const other = this.otherTicket(message.id);
        return other && openTicket(other.url);
      }
      case "planOther":
        return this.planOther(message.id);
      case "handOff":
        return this.handOff(message.to);
      case "openLink":
        return openLink(message.url);
    }
  }

  private async act(action: Action): Promise<void> {
    if (action.type === "startOver" && !(await confirm(t`Discard this draft and its answers?`, t`Discard`))) {
      return;
    }
    // These failures are mended in the settings, which only a new run reads.
    const needsNewRun = !this.run || ["setup", "limit"].includes(this.state.failure?.kind ?? "");
    if (action.type === "retry" && needsNewRun && this.state.stage !== "saved") await this.begin("start");
    else await this.run?.dispatch(action);
  }

  private async handleRequest(request: Request): Promise<void> {
    const { ticket, review } = this.state;
    const { credentials } = this.workspace;
    const retryIf = (isChanged: unknown) => {
      if (!isChanged) return undefined;
      // After a save, only an undo can have failed, so retry the undo instead of restarting the job.
      return this.state.stage === "saved" ? this.undoWithNewKey() : this.begin("start");
    };
    switch (request) {
      case "addFile": {
        const path = await pickRepositoryFile(this.address.root);
        return path ? this.act({ type: "chooseFile", path, choice: "pinned" }) : undefined;
      }
      case "attachFile": {
        const path = await pickAttachment(this.address.root);
        return path ? this.act({ type: "attach", ...(await readAttachment(path)) }) : undefined;
      }
      case "chooseModel":
        return chooseModel(credentials);
      case "enterModelKey":
        return retryIf(await signInToProvider(providerOf(chosenModelId()), credentials));
      case "signIn":
        return retryIf(await signIn(trackerNamed(this.address.tracker), this.workspace));
      case "copyText":
        await vscode.env.clipboard.writeText(review?.text ?? "");
        notify(t`Copied.`);
        return;
      case "planAgain":
        return this.open({ job: "plan" }, this.state.failure?.kind !== "no-plan");
      case "openSettings":
        return vscode.commands.executeCommand("workbench.action.openSettings", "planTicket");
      case "openTicket":
        return ticket ? openTicket(ticket.url) : undefined;
      case "pickTicket":
        this.view.dispose();
        return vscode.commands.executeCommand("planTicket.plan");
    }
  }

  /** This run's tracker still has the old key, so close the panel and undo through a new connection. */
  private async undoWithNewKey(): Promise<void> {
    const { ticket, outcome } = this.state;
    const reference = ticket && isPending(ticket) ? outcome?.created[0]?.identifier : outcome?.undoBy;
    if (!reference) return;
    this.view.dispose();
    await undoLastSave(this.address, { reference }, this.workspace);
  }

  private otherTicket(id: string): TicketSummary | undefined {
    const { lookalikes, outcome } = this.state;
    return [...lookalikes, ...(outcome?.created ?? [])].find((ticket) => ticket.id === id);
  }

  /** Switches from a request to planning the ticket that was created from it, or that it duplicates. */
  private async planOther(id: string): Promise<void> {
    const other = this.otherTicket(id);
    if (!other) return;
    const { root, tracker, todo } = this.address;
    if (todo && !this.state.outcome) await stampTodo(todo, other.identifier, this.workspace);
    this.address = { root, tracker, reference: other.identifier, id, job: "plan" };
    // We have just written this description, so append to it without asking.
    await this.begin("start", this.state.outcome ? { existing: "append" } : undefined);
  }

  private async showDiff(path: string): Promise<void> {
    const { comparison, files = [] } = this.state.review ?? {};
    const file = files.find((candidate) => candidate.path === path);
    if (comparison && file) {
      await openDiff({ root: this.address.root, ...comparison, ...file }, vscode.ViewColumn.Beside);
    }
  }

  private async handOff(destination: Destination): Promise<void> {
    const { run } = this;
    const isOffered = run && jobNamed(run.state.job).actions?.review?.includes("handOff");
    const deliver = isOffered && (await deliveryTo(destination, this.address.root));
    if (!deliver) return;
    if (run.state.stage === "review") await run.dispatch({ type: "save" });
    const { outcome, review, ticket } = run.state;
    if (outcome && review && ticket) await deliver(review.text, ticket);
  }

  private blankState(): RunState {
    return initialState(this.address.job, this.address.reference, chosenModelId());
  }

  private hasEnded(): boolean {
    return this.state.stage === "saved" || this.state.stage === "stopped";
  }

  private show(state: RunState): void {
    if ((state.stage === "saved") !== (this.state.stage === "saved")) this.workspace.changed("tickets");
    this.syncTodoStamp(state);
    this.state = state;
    // Throttled, since one step of the run changes the state several times in a row.
    this.pendingPost ??= setTimeout(() => this.post(), state.board && state.activity ? 150 : 15);
  }

  /** Writes the new ticket's identifier into the TODO that it came from, and removes it again on undo. */
  private syncTodoStamp({ outcome }: RunState): void {
    const { todo } = this.address;
    if (!todo || Boolean(outcome) === Boolean(this.state.outcome)) return;
    const made = outcome?.created[0];
    if (made) {
      this.stamped = stampTodo(todo, made.identifier, this.workspace);
      this.stamped.catch(notifyOfError);
    } else this.stamped?.then((unstamp) => unstamp()).catch(notifyOfError);
  }

  private post(): void {
    this.pendingPost = undefined;
    if (this.isClosed) return;
    const { state, address } = this;
    this.view.title = titleOf(state);
    const message: ToView = {
      state: { ...state, reference: address.reference },
      job: jobViewOf(jobNamed(state.job)),
      listed: this.listed,
      address: this.hasEnded() ? null : address,
    };
    void this.view.webview.postMessage(message);
  }
}

function titleOf({ job, ticket }: RunState): string {
  const { title } = jobNamed(job);
  return ticket && !isPending(ticket) ? `${title} ${ticket.identifier}` : title;
}

function jobViewOf({ title, screen, actions, followsPlan }: JobDefinition): JobView {
  const related = JOBS.filter((other) => followsPlan && other.followsPlan).map(({ name, title: label }) => ({
    name,
    title: label,
  }));
  const modelSignIn = providerOf(chosenModelId()).messages?.signIn;
  return { title, screen, actions, followsPlan, related, modelSignIn };
}
