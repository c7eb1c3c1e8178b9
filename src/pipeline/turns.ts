// What we say to a model, beyond the evidence.

import { problemsIn, type Finding } from "../core/checks/finding";
import type { Revision } from "./author";

export const NO_MORE_QUESTIONS = "The time for questions is over.";

/** Repeats the result, since the user may have edited it since the model last saw it. */
export function revisionRequest(
  { of, editedText, request, objections }: Revision<unknown>,
  findings: Finding[],
  keepsEdits: boolean,
): string {
  const edits = keepsEdits
    ? "Prose and lines that they wrote or reworded stay in place, so leave those out of your result."
    : "Your result replaces that text, so carry each of their edits into it.";
  return [
    `This is the result as it stands:\n${JSON.stringify(of)}`,
    editedText && `The user has edited its text to what follows. ${edits}\n\n${editedText}`,
    request && `The user asks for a revision:\n${request}`,
    problemsIn(findings).length > 0 && describeProblems(findings),
    objections.length > 0 && describeObjections(objections),
    "Submit the whole result again, changing only what this calls for.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

export function describeProblems(findings: Finding[]): string {
  return `Checked against the repository, it has these problems:\n${bullets(problemsIn(findings).map(({ message }) => message))}`;
}

export function describeObjections(objections: string[]): string {
  return `A reviewer who read it afresh does not pass it:\n${bullets(objections)}\nWhere the reviewer is mistaken, make the text show why.`;
}

function bullets(lines: string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}
