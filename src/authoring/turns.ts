// What we say to a model, beyond the evidence.

import { structuredPatch } from "diff";
import { problemsIn, type Finding } from "../core/checks/finding";
import type { Edits } from "../core/merge/merge";
import type { Revision } from "./author";
import { asData, tag } from "./tags";
import type { ModelTask } from "./task";

export const NO_MORE_QUESTIONS = "The time for questions is over.";

/** The message that asks for a revision. It repeats the result, since this may be a new conversation. */
export function revisionRequest(
  { of, edits, requests, critique }: Revision,
  findings: Finding[],
  { parts }: Pick<ModelTask<unknown>, "parts">,
): string {
  return [
    `This is the result that you submitted:\n${JSON.stringify(of)}`,
    edits && edits.text !== edits.base && describeEdits(edits),
    requests.length > 0 && `The user asks for a revision:\n${requests.join("\n")}`,
    problemsIn(findings).length > 0 && describeProblems(findings),
    critique?.objections.length && describeObjections(critique.objections),
    parts
      ? "In one reply, submit again only the outline or the parts that this calls for."
      : "Submit the whole result again, changing only what this calls for.",
  ]
    .filter(Boolean)
    .join("\n\n");
}

/** The message that asks a new conversation to finish a partly written result. */
export function resumeRequest(result: unknown, missing: string[], wasCutOff: boolean): string {
  const caution = wasCutOff
    ? " The last reply was cut off at its length limit, so write one part in each reply."
    : "";
  return `This is kept of the result so far:\n${JSON.stringify(result)}\n\n${missing.length > 0 ? describeMissing(missing) : "Go on with what was asked."}${caution}`;
}

export function describeMissing(missing: string[]): string {
  return `Still to write: ${missing.join(", ")}. Go on in order, with up to about 5,000 words in a reply.`;
}

/** The answer to a submission that has problems, or that the checks have doubts about. */
export function resubmitRequest(
  problems: Finding[],
  suspicions: Finding[],
  { parts }: Pick<ModelTask<unknown>, "parts">,
): string {
  const what = parts
    ? "again only the outline or the parts at fault, in one reply"
    : "the whole result again";
  return [
    problems.length > 0 && describeProblems(problems),
    suspicions.length > 0 && describeSuspicions(suspicions),
    problems.length > 0
      ? `Mend the problems, and submit ${what}.`
      : `Then submit ${what}, even if nothing changes.`,
  ]
    .filter(Boolean)
    .join("\n\n");
}

function describeProblems(findings: Finding[]): string {
  return `Checked against the repository, it has these problems:\n${describeFindings(problemsIn(findings))}`;
}

function describeSuspicions(suspicions: Finding[]): string {
  const hasImpact = suspicions.some(({ kind }) => kind === "open-impact");
  return [
    `Code cannot tell whether these are faults. You are asked once, and the user sees any that remain:\n${describeFindings(suspicions)}`,
    hasImpact &&
      "For each file that uses what you change, decide from its line, or read it. If it would break or behave wrongly, give it a step, or add it to a step's `also`. " +
        "If not, list it in `unaffected` and say why; one folder or glob may stand for many files with the same reason.",
  ]
    .filter(Boolean)
    .join("\n");
}

function describeFindings(findings: Finding[]): string {
  return bullets(
    findings.map(({ message, details }) =>
      details ? `${message}\n${tag("lines", {}, asData(details))}` : message,
    ),
  );
}

function describeEdits({ base, text }: Edits): string {
  const { hunks } = structuredPatch("", "", `${base}\n`, `${text}\n`, "", "", { context: 2 });
  return [
    "The user's own version of its text differs like this:",
    tag("edits", {}, asData(hunks.map(({ lines }) => lines.join("\n")).join("\n…\n"))),
    "Code keeps these edits whatever you submit, so do not copy them into your result, and write nothing that contradicts them. " +
      "The one exception is an item or a paragraph that they edited and that you now have to change. " +
      "Write that starting from their version, and they will choose between the two.",
  ].join("\n");
}

function describeObjections(objections: string[]): string {
  return `A reviewer who read it afresh does not pass it:\n${bullets(objections)}\nWhere the reviewer is mistaken, make the text show why.`;
}

function bullets(lines: string[]): string {
  return lines.map((line) => `- ${line}`).join("\n");
}
