// This loads the rule set. Code that must start quickly imports the file that it needs instead.

import { maskAssignments } from "./assignments";
import { maskKnownKeys } from "./known-keys";
import { maskKubernetesSecrets } from "./kubernetes";
import { maskLogins } from "./logins";
import { maskByRuleSet } from "./rule-set";

export { isSecretFile } from "./files";
export { maskKnownKeys } from "./known-keys";
export { MASK } from "./mask";

const PASSES = [maskByRuleSet, maskKnownKeys, maskLogins, maskKubernetesSecrets, maskAssignments];

/** Hides what looks like a key or a password, in text of any kind. Line numbers stay as they were. */
export function maskKeys(text: string): string {
  return PASSES.reduce((masked, pass) => pass(masked), text);
}
