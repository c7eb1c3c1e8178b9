import { t } from "@vscode/l10n";
import { messageOf } from "../../core/failure";
import type { Ticket } from "../../core/ticket";
import { addUsage, type Usage } from "../../core/usage";
import { EMPTY_DRAFT, type Draft, type DraftFile } from "../../store/drafts";

export interface DraftPolicy {
  /** Writes nothing to disk. */
  isPreview?: boolean;
  /** Ignores what is on disk. */
  isFresh?: boolean;
  /** Turns the stored draft, or an empty one, into the draft to start from. */
  prepare?: (stored: Draft, ticket: Ticket) => Draft;
}

/** A run's draft, written to disk on every change so that no crash, reload or failure loses it. */
export class DraftStore {
  value = EMPTY_DRAFT;
  isOpen = false;
  /** Undefined for a preview, which is never written to disk. */
  private file?: DraftFile;

  constructor(
    private readonly policy: DraftPolicy,
    private readonly onChange: (draft: Draft) => void,
    private readonly onWarning: (warning: string) => void,
  ) {}

  /** Reads the file, the first time only. Resolves to whether it held work to pick up. */
  async open(file: DraftFile, ticket: Ticket): Promise<boolean> {
    if (this.isOpen) return false;
    const { isFresh, isPreview, prepare } = this.policy;
    const stored = (isFresh ? undefined : await file.read()) ?? EMPTY_DRAFT;
    this.isOpen = true;
    if (!isPreview) this.file = file;
    this.value = prepare?.(stored, ticket) ?? stored;
    return (this.value.work ?? this.value.interview) !== undefined;
  }

  update(change: Partial<Draft>): void {
    this.value = { ...this.value, ...change };
    this.onChange(this.value);
    this.file
      ?.write(this.value)
      .catch((error: unknown) => this.onWarning(t`The draft is not being kept. ${messageOf(error)}`));
  }

  addUsage(usage: Usage): void {
    this.update({ usage: addUsage(this.value.usage, usage) });
  }

  /** Unlike `update`, rejects if the write fails: after a restart, an unrecorded save would be repeated. */
  async updateDurably(change: Partial<Draft>): Promise<void> {
    const value = { ...this.value, ...change };
    await this.file?.write(value);
    this.value = value;
  }

  /** Ends a save, deleting the file unless `keepsWork`. The draft stays in memory, for use after an undo. */
  async markSaved({ keepsWork }: { keepsWork: boolean }): Promise<void> {
    this.value = {
      ...this.value,
      saveId: undefined,
      approved: undefined,
      approvedAs: undefined,
      seenFields: undefined,
    };
    await (keepsWork ? this.file?.write(this.value) : this.file?.remove());
  }

  async flush(): Promise<void> {
    await this.file?.settled();
  }
}
