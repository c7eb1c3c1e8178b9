// What we say to a model, beyond the evidence.

import { problemsIn, type Finding } from "../core/checks/finding";
import type { Revision } from "./author";
import type { Commission } from "./playbook";

export const NO_MORE_QUESTIONS = "The time for questions is over.";

const EDITS =
  "The user has edited its text to what follows. Code merges those edits with your result, passage by passage. " +
  "So leave a passage that they edited as it is in the result above, and do not copy in what they added, " +
  "unless the request is about that passage or the rest of your result depends on it. " +
  "Where you both change a passage, they are asked to choose.";

/** Repeats the result, since this may be a new conversation. */
export function revisionRequest(
  { of, editedText, request, critique }: Revision<unknown>,
  findings: Finding[],
  { parts }: Pick<Commission<unknown>, "parts">,
): string {
  return [
    `This is the result as it stands:\n${JSON.stringify(of)}`,
    editedText && `${EDITS}\n\n${editedText}`,
    request && `The user asks for a revision:\n${request}`,
    problemsIn(findings).length > 0 && describeProblems(findings),
    critique?.objections.length && describeObjections(critique.objections),
    parts
      ? "In one reply, submit again only the outline or the parts that this calls for."
      : "Submit the whole result again, changing only what this calls for.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** For a conversation that takes over a result which is partly written. */
export function resumption(result: unknown, missing: string[], wasCutOff: boolean): string {
  const caution = wasCutOff
    ? " The last reply was cut off at its length limit, so write one part in each reply."
    : "";
  return `This is kept of the result so far:\n${JSON.stringify(result)}\n\n${missing.length > 0 ? describeMissing(missing) : "Go on with what was asked."}${caution}`;
}

export function describeMissing(missing: string[]): string {
  return `Still to write: ${missing.join(", ")}. Go on in order, with up to about 5,000 words in a reply.`;
}

export function describeProblems(findings: Finding[]): string {
  return `Checked against the repository, it has these problems:\n${bullets(problemsIn(findings).map(({ message }) => message))}`;
}

function describeObjections(objections: string[]): string {
  return `A reviewer who read it afresh does not pass it:\n${bullets(objections)}\nWhere the reviewer is mistaken, make the text show why.`;
}

function bullets(lines: string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}
