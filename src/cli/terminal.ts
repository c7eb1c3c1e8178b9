import type { CredentialStore, Front } from "../app/front";
import { appCacheOnThisThread } from "../app/linear";
import { OFFLINE } from "../app/models";
import type { UserSettings } from "../app/settings";
import { Failure } from "../core/failure";
import { credentialsIn, requiredCredentials, type Service } from "../core/service";
import type { Settings } from "../store/settings";
import type { AppCache } from "../trackers/linear/app-cache";
import type { Call } from "../trackers/tracker";
import type { GlobalOptions } from "./options";

/** The terminal keeps no key: it reads each from the environment, once its service has been chosen. */
export const environmentCredentials: CredentialStore = {
  read: (service) =>
    Promise.resolve(missingVariables(service).length === 0 ? credentialsIn(process.env, service) : undefined),
  whyMissing(service) {
    const { title, messages: { notSet, hint = "" } = {} } = service;
    const missing = missingVariables(service).join(" and ");
    return new Failure("setup", notSet ?? `${title} needs ${missing} to be set. ${hint}`.trim());
  },
};

interface Choices {
  options: GlobalOptions;
  user: UserSettings;
  settings: Settings;
  call: Call;
}

export function terminalFront({ options, user, settings, call }: Choices): Front {
  return {
    credentials: environmentCredentials,
    locale: systemLocale,
    settings: () => Promise.resolve(settings),
    files: async (root, { home, isPreview }) =>
      (await import("../explore/disk-source")).diskSource(root, { home, isReadOnly: isPreview }),
    modelId: () => options.model ?? user.model ?? OFFLINE,
    linear: async () => ({
      workspace: options.workspace ?? user.linearWorkspace,
      appCache: await findAppCache(),
    }),
    newCall: () => call,
  };
}

/** Reads the environment first: Intl is slow to start, and on Linux it uses only these variables anyway. */
export function systemLocale(): string {
  const { LC_ALL, LC_MESSAGES, LANG } = process.env;
  const given = LC_ALL || LC_MESSAGES || LANG;
  return given || (process.platform === "linux" ? "C" : Intl.DateTimeFormat().resolvedOptions().locale);
}

export function findAppCache(): Promise<AppCache | undefined> {
  return appCacheOnThisThread(process.env.PLAN_TICKET_LINEAR_CACHE);
}

function missingVariables(service: Service): string[] {
  return requiredCredentials(service)
    .map(([, { variable }]) => variable)
    .filter((variable) => !process.env[variable]?.trim());
}
