import { t } from "@vscode/l10n";
import type * as vscode from "vscode";
import type { CredentialStore } from "../../app/front";
import { Failure, type FailureKind } from "../../core/failure";
import { credentialsIn, requiredCredentials, type Credentials, type Service } from "../../core/service";

/** Credentials in the editor's secret storage. Addresses come from the editor's environment, which no repository can set. */
export class EditorCredentials implements CredentialStore {
  constructor(private readonly secrets: vscode.SecretStorage) {}

  async read(service: Service, root: string): Promise<Credentials | undefined> {
    // The editor has its own sign-in for GitHub.
    if (service.name === "github") return (await import("./github")).gitHubCredentials(root);
    const stored = await this.stored(service);
    return stored && withAddresses(stored, service);
  }

  whyMissing({ title, messages }: Service, kind: FailureKind): Failure {
    return new Failure(kind, messages?.signInNeeded ?? t`Sign in to ${title} for this.`);
  }

  /** A single credential is stored as it is. Several are one JSON value, which ties a token to its site. */
  async stored(service: Service): Promise<Credentials | undefined> {
    const [first, ...others] = requiredCredentials(service);
    if (!first) return {};
    const secret = await this.secrets.get(storageKeyOf(service));
    if (!secret) return undefined;
    return others.length === 0 ? { [first[0]]: secret } : (JSON.parse(secret) as Credentials);
  }

  async store(service: Service, credentials: Credentials): Promise<void> {
    const [first = "", ...others] = Object.values(credentials);
    await this.secrets.store(
      storageKeyOf(service),
      others.length === 0 ? first : JSON.stringify(credentials),
    );
  }

  async forget(service: Service): Promise<void> {
    await this.secrets.delete(storageKeyOf(service));
  }
}

export function storageKeyOf({ name }: Service): string {
  return `${name}.apiKey`;
}

/** Adds the optional credentials, which are never asked for or stored. */
export function withAddresses(typed: Credentials, service: Service): Credentials {
  return { ...credentialsIn(process.env, service), ...typed };
}
