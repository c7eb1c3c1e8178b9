import { Failure } from "../../core/failure";
import { STAGE_LABELS } from "../../core/labels";

/** Only letters and digits count, so that no spacing, case or punctuation hides a name or an id. */
function alphanumeric(text: string): string {
  return text
    .normalize("NFKC")
    .toLowerCase()
    .replace(/[^\p{L}\p{N}]/gu, "");
}

/** The label's name without `state:`, which is its whole name when it is in a label group called `state`. */
const SHORT_NAME = alphanumeric(STAGE_LABELS.agentReady.replace(/^state:/, ""));

export function isApprovalLabel(name: string): boolean {
  return alphanumeric(name).endsWith(SHORT_NAME);
}

/** Refuses a call that names the approval label, or one of `ids`, anywhere in its arguments. */
export function assertNoApproval(args: unknown, ids: string[]): void {
  const needles = [STAGE_LABELS.agentReady, ...ids].map(alphanumeric);
  const mentionsLabel = (text: string) =>
    alphanumeric(text) === SHORT_NAME || needles.some((needle) => alphanumeric(text).includes(needle));
  if (!textsIn(args).some(mentionsLabel)) return;
  throw new Failure(
    "usage",
    `This call names ${STAGE_LABELS.agentReady}, which is a person's approval, so it was not passed on. Ask the user to set or change that label in Linear.`,
  );
}

/** All keys and string values, at any depth. JSON and comma-separated lists inside strings are split too. */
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
