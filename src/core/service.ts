/** One value that a service needs, such as a key or an address. */
export interface Credential {
  /** Where the terminal reads it from. */
  variable: string;
  /** A secret is masked as it is typed, and withheld from the commands that we run. */
  isSecret?: boolean;
  /**
   * An optional credential is never asked for: the editor, like the terminal, reads it from the environment.
   */
  isOptional?: boolean;
  /** How the editor asks for it. */
  prompt?: string;
  placeholder?: string;
  /** Throws if what was typed cannot be right. */
  validate?(value: string): void;
}

/** The values of a service's credentials, by name. */
export type Credentials = Record<string, string | undefined>;

/**
 * What is needed to sign in to a tracker or a model provider. `Access` is the type of its credential values.
 */
export interface Service<Access extends object = object> {
  /** Used in settings and to store credentials, so it must never change. */
  name: string;
  title: string;
  /** Its line in the editor's list of choices. */
  detail: string;
  /** The editor asks for them in this order. */
  credentials: Record<keyof Access, Credential> & Record<string, Credential>;
  /** Its editor commands, without the `planTicket.` prefix. A test checks that `package.json` lists them. */
  commands?: { connect?: string; enterKey?: string; signOut?: string };
  /** Each has a default. */
  messages?: {
    /** In the terminal, after the names of the variables that are missing. */
    hint?: string;
    /** In the terminal, in place of both those names and the hint. */
    notSet?: string;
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
