export const MASK = "[masked]";

/** For a message from a server, which may repeat what we sent it. */
export function withoutSecrets(message: string, secrets: string[]): string {
  return secrets.reduce((text, secret) => (secret ? text.replaceAll(secret, MASK) : text), message);
}
