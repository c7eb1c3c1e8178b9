import { t } from "@vscode/l10n";
import { Failure } from "../core/failure";

/** A key must be printable ASCII. Otherwise `fetch` may throw an error whose message contains the key. */
export function assertKeyShape(key: string, name: string): void {
  if (/^[\x21-\x7e]+$/.test(key)) return;
  throw new Failure(
    "tracker-key",
    t`The ${name} has spaces or other characters that no key has. Copy it again.`,
  );
}

/** An address that a key may be sent to: encrypted, or on this machine. */
export function safeUrl(address: string, name: string): URL {
  const url = URL.canParse(address) ? new URL(address) : undefined;
  if (url?.protocol === "https:" || (url?.protocol === "http:" && isLoopback(url))) return url;
  throw new Failure("setup", t`${name} must be an address that starts with https://.`);
}

export function isLoopback({ hostname }: URL): boolean {
  return ["localhost", "127.0.0.1", "[::1]"].includes(hostname);
}
