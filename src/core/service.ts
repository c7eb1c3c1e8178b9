/** One value that a service needs, such as a key or an address. */
export interface Credential {
  /** Where the terminal reads it from. */
  variable: string;
  /** A secret is masked as it is typed, and withheld from the commands that we run. */
  isSecret?: boolean;
  /** An optional one is never asked for: the editor too reads it from its environment. */
  isOptional?: boolean;
  /** How the editor asks for it. */
  prompt?: string;
  placeholder?: string;
  /** Throws if what was typed cannot be right. */
  validate?(value: string): void;
}

/** The values of a service's credentials, by name. */
export type Credentials = Record<string, string | undefined>;

/** A tracker or a provider of models, as far as signing in goes. `Access` is what its credentials amount to. */
export interface Service<Access extends object = object> {
  /** Settings and stored keys go by it, so it never changes. */
  name: string;
  title: string;
  /** Its line in the editor's list of choices. */
  detail: string;
  /** The editor asks for them in this order. */
  credentials: Record<keyof Access, Credential> & Record<string, Credential>;
  /** Its commands in the editor, without `planTicket.` in front. A test holds `package.json` to them. */
  commands?: { connect?: string; enterKey?: string; signOut?: string };
  /** Each has a default. */
  messages?: {
    /** In the terminal, after the names of the variables that are missing. */
    hint?: string;
    /** In the editor: what is missing, the button that asks for it, and what signing out has done. */
    signInNeeded?: string;
    signIn?: string;
    signedOut?: string;
  };
}

export function requiredCredentials({ credentials }: Service): [name: string, Credential][] {
  return Object.entries(credentials).filter(([, { isOptional }]) => !isOptional);
}

export function credentialsIn(environment: Credentials, { credentials }: Service): Credentials {
  return Object.fromEntries(
    Object.entries(credentials).map(([name, { variable }]) => [
      name,
      environment[variable]?.trim() || undefined,
    ]),
  );
}

export function secretVariablesOf(services: readonly Service[]): string[] {
  return services
    .flatMap(({ credentials }) => Object.values(credentials))
    .flatMap(({ variable, isSecret }) => (isSecret ? [variable] : []));
}
