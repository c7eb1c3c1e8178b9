import { t } from "@vscode/l10n";

/** The cache cannot be trusted as it is. The message finishes the sentence "Linear's cache was not used: …". */
export class UnreadableCache extends Error {}

/** A format that we do not know. Unlike damage or a race, reading again cannot help. */
export class UnknownFormat extends UnreadableCache {}

export function damaged(what: string): UnreadableCache {
  return new UnreadableCache(t`it is damaged (${what}).`);
}
