import type { Author } from "../../authoring/author";
import type { TicketRequest } from "../../core/request";
import type { FileSource } from "../../explore/source";
import type { Settings } from "../../store/settings";
import type { Tracker } from "../../trackers/tracker";
import type { DraftPolicy } from "../draft/store";
import type { Playbook } from "../playbook";
import type { RunState } from "../state";

export interface RunOptions {
  /** An identifier, a URL or a branch name; or a request, for a job that makes its ticket. */
  reference: string | TicketRequest;
  /** The batch whose saves are undone together. */
  group?: string;
  playbook: Playbook;
  author: Author;
  tracker: Tracker;
  source: FileSource;
  settings: Settings;
  locale: string;
  home: string;
  drafts?: DraftPolicy;
  /** The environment variables that an approved command must not see. */
  secretVariables: string[];
  onState: (state: RunState) => void;
  /** Gets what an approved command prints, as it prints it. */
  onOutput?: (text: string) => void;
  /** Set by a batch, which shows these once for all its runs. */
  onSettingsWarnings?: (warnings: string[]) => void;
}
