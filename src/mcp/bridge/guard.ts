import { Failure } from "../../core/failure";
import { STAGE_LABELS } from "../../core/labels";

/** Only letters and digits count, so that no spacing, case or punctuation hides a name or an id. */
function squeezed(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** In a group called `state`, the label's own name is only this. */
const SHORT_NAME = squeezed(STAGE_LABELS.agentReady.replace(/^state:/, ""));

export function isApprovalLabel(name: string): boolean {
  return squeezed(name).endsWith(SHORT_NAME);
}

/** Refuses a call that names the label of approval, or one of `ids`, anywhere in its arguments. */
export function assertNoApproval(args: unknown, ids: string[]): void {
  const needles = [STAGE_LABELS.agentReady, ...ids].map(squeezed);
  const isNaming = (text: string) =>
    squeezed(text) === SHORT_NAME || needles.some((needle) => squeezed(text).includes(needle));
  if (!textsIn(args).some(isNaming)) return;
  throw new Failure(
    "usage",
    `This call names ${STAGE_LABELS.agentReady}, which is a person's approval, so it was not passed on. Ask the user to set or change that label in Linear.`,
  );
}

/** Keys and values at any depth. A server may take JSON or a list with commas in a string, so those are opened too. */
function textsIn(value: unknown): string[] {
  if (typeof value === "string") return [value, ...value.split(","), ...textsIn(parsed(value))];
  if (typeof value !== "object" || value === null) return [];
  return Object.entries(value).flatMap(([key, inner]) => [key, ...textsIn(inner)]);
}

function parsed(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}
