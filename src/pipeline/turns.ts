// What we say to a model, beyond the evidence.

import { problemsIn, type Finding } from "../core/checks/finding";
import type { Revision } from "./author";
import type { Commission } from "./playbook";

export const NO_MORE_QUESTIONS = "The time for questions is over.";

/** Repeats the result, since the user may have edited it since the model last saw it. */
export function revisionRequest(
  { of, editedText, request, critique }: Revision<unknown>,
  findings: Finding[],
  { editing, parts }: Pick<Commission<unknown>, "editing" | "parts">,
): string {
  const edits =
    editing !== "free"
      ? "Prose and lines that they wrote or reworded stay in place, so leave those out of your result."
      : "Your result replaces that text, so carry each of their edits into it.";
  return [
    `This is the result as it stands:\n${JSON.stringify(of)}`,
    editedText && `The user has edited its text to what follows. ${edits}\n\n${editedText}`,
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
