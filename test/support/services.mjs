import { onTestFinished } from "vitest";
import { startClaude } from "../stand-ins/claude/server.mjs";
import { startLinear } from "../stand-ins/linear/server.mjs";

export const call = { signal: new AbortController().signal };

export async function claudeSaying(...script) {
  const claude = await startClaude(...script);
  onTestFinished(claude.close);
  return claude;
}

/** Linear with the sample's first ticket as ENG-1. */
export async function linearWithTicket(fields = {}) {
  const linear = await startLinear();
  onTestFinished(linear.close);
  const issue = linear.workspace.addIssue({
    title: "Late fee keeps growing past the price of the book",
    description: "A member was charged $41 for a $9 paperback.",
    ...fields,
  });
  return { ...linear, issue };
}
