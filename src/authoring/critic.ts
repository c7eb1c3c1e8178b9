import * as z from "zod";
import { asData, tag } from "./tags";
import type { ModelTask } from "./task";

const verdictSchema = z.object({
  aspects: z
    .array(z.string().trim().min(1))
    .optional()
    .describe("The aspects that you looked at, a word or two each, if the prompt names any."),
  objections: z
    .array(z.string().trim().min(1))
    .max(6)
    .describe(
      "Each fault that must be mended first: where it is, why it matters and what would mend it. An empty list passes the document.",
    ),
});

/** A review of a document by a model that has seen the evidence but not the conversation that wrote it. */
export function critiqueTask(
  document: string,
  prompt: string,
  earlier: string[],
): ModelTask<z.infer<typeof verdictSchema>> {
  return {
    prompt,
    questionRounds: 0,
    submission: { name: "submit_objections", description: "Hands in the review.", schema: verdictSchema },
    instructions: () => [
      `Review this.\n\n${tag("document", {}, asData(document))}`,
      ...(earlier.length > 0
        ? [
            `It was revised for these objections. See that each is met, and raise a new one only if it is grave.\n${asData(earlier.map((line) => `- ${line}`).join("\n"))}`,
          ]
        : []),
    ],
    check: (result) => Promise.resolve({ result, findings: [] }),
  };
}
