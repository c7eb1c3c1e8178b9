import type { Failure } from "../core/failure";
import type { Credentials, Service } from "../core/service";
import type { FileSource } from "../explore/source";
import type { Model } from "../models/model";
import type { Settings } from "../store/settings";
import type { LinearChoices } from "../trackers/provider";
import type { Call } from "../trackers/tracker";

/** Where a front keeps the user's credentials. */
export interface CredentialStore {
  /** Undefined if one that is required is missing. */
  read(service: Service, root: string): Promise<Credentials | undefined>;
  /** Tells the user how to supply them in this front. */
  whyMissing(service: Service, kind: "tracker-key" | "model-key"): Failure;
}

/** What the editor or the terminal supplies. Each method answers with the user's choices as they are now. */
export interface Front {
  credentials: CredentialStore;
  locale(): string;
  settings(root: string): Promise<Settings>;
  files(root: string, options: { home: string; isPreview: boolean }): Promise<FileSource>;
  modelId(): string;
  /** For a model that only this front can reach. Undefined for any other. */
  ownModel?(id: string): Promise<Model | undefined>;
  linear(): Promise<LinearChoices>;
  /** Makes the `Call` for any requests that are sent while connecting to a tracker. */
  newCall(): Call;
}

/** A repository, and the name of the tracker that holds its tickets. */
export interface Project {
  root: string;
  tracker: string;
}
