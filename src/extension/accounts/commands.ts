import { MODEL_PROVIDERS } from "../../app/models";
import { TRACKERS } from "../../app/trackers";
import type { Service } from "../../core/service";
import type { Workspace } from "../workspace";

const trackers = () => import("./trackers");
const models = () => import("./models");

/** The commands that choose a tracker or a model, and those that each provider declares. */
export function accountCommands(workspace: Workspace): Record<string, () => unknown> {
  const { credentials } = workspace;
  return {
    chooseTracker: async () => (await trackers()).chooseTracker(workspace),
    signIn: async () => (await trackers()).signIn(workspace.tracker, workspace),
    chooseLinearWorkspace: async () => (await import("./linear")).chooseLinearWorkspace(workspace),
    chooseModel: async () => (await models()).chooseModel(credentials),
    ...commandsOf(TRACKERS, {
      connect: async (tracker) => (await trackers()).connect(tracker, workspace),
      enterKey: async (tracker) => (await trackers()).signIn(tracker, workspace),
      signOut: async (tracker) => (await trackers()).signOutOfTracker(tracker, workspace),
    }),
    ...commandsOf(MODEL_PROVIDERS, {
      enterKey: async (provider) => (await models()).signInToProvider(provider, credentials),
      signOut: async (provider) => (await import("./sign-in")).signOut(provider, credentials),
    }),
  };
}

function commandsOf<Provider extends Service>(
  providers: readonly Provider[],
  handlers: Record<string, (provider: Provider) => unknown>,
): Record<string, () => unknown> {
  return Object.fromEntries(
    providers.flatMap((provider) =>
      Object.entries(provider.commands ?? {}).map(([kind, id]) => [id, () => handlers[kind]?.(provider)]),
    ),
  );
}
