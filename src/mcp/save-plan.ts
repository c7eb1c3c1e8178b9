import { randomUUID } from "node:crypto";
import { isDeepStrictEqual } from "node:util";
import * as z from "zod";
import type { Tool } from "../app/agents";
import type { Run } from "../app/control";
import { jobNamed } from "../app/jobs";
import { findingsOf, jsonOfChange, metadataOf } from "../app/view";
import { approvedChanges, fieldSchema, isUpdate, valueSchema, type Value } from "../core/changes";
import { Failure, reportOf } from "../core/failure";
import { commandLine } from "../core/identifier";
import { resolutionSchema, unresolved } from "../core/merge/conflict";
import { planSchema, type Plan } from "../core/plan/schema";
import type { Draft } from "../store/drafts";
import type { Call } from "../trackers/tracker";
import { openRun, perform, type McpContext } from "./context";
import { ticketId, tool } from "./tool";

const MAX_PREVIEWS = 20;
const REPEATED =
  "This tells of the token's earlier save. Nothing was written now, so if that was undone, preview again.";
const CHOOSE =
  "Someone edited text that your plan changes too. Show the user both versions of each conflict, and call again with their `resolutions`. Mend any other problems.";
const AUTHOR = "a coding agent";

export const existing = z
  .enum(["append", "overwrite"])
  .optional()
  .describe("What happens to a description that people wrote. By default every word stays.");

const input = {
  id: ticketId.optional(),
  plan: planSchema.optional(),
  existing,
  answers: z
    .array(z.object({ question: z.string().trim().min(1), answer: z.string().trim().min(1) }))
    .optional()
    .describe("What you asked the user and what they said, for the record."),
  fields: z
    .partialRecord(fieldSchema.exclude(["description"]), valueSchema)
    .optional()
    .describe('Only where the user wants another value than the preview\'s, as in {"priority": "Urgent"}.'),
  resolutions: z
    .record(z.string(), resolutionSchema)
    .optional()
    .describe("By the id of a conflict: the version that the user chose. Never choose for them."),
  token: z
    .string()
    .optional()
    .describe("From the preview, once the user has approved it. It is enough by itself."),
};

type Request = Omit<z.output<z.ZodObject<typeof input>>, "token">;

export function savePlanTool(context: McpContext): Tool {
  /** A preview stays after its save, so that a call whose reply was lost can be repeated. */
  const previews = new Map<string, { request: Request; run: Run }>();

  async function preview(request: Request, call: Call) {
    const { id, plan } = request;
    if (id === undefined || !plan) {
      throw new Failure(
        "usage",
        "Give the ticket's `id` and the `plan` for a preview, or a preview's `token` to save it.",
      );
    }
    const run = await runWithPlan(context, { ...request, id, plan }, call);
    const { review } = run.state;
    const findings = findingsOf(run.state);
    const conflicts = review ? unresolved(review) : [];
    if (!review || findings.problems.length > 0) {
      return {
        saved: false,
        ...findings,
        ...(conflicts.length > 0 && { conflicts }),
        next:
          conflicts.length > 0 ? CHOOSE : "Mend the problems and call again. There is no token until then.",
      };
    }

    const token = randomUUID();
    previews.set(token, { request, run });
    for (const old of [...previews.keys()].slice(0, -MAX_PREVIEWS)) previews.delete(old);
    return {
      saved: false,
      token,
      ...metadataOf(run.state),
      body: review.text,
      ...(review.going?.length && { removed: review.going }),
      // The preview has the body, so leave it out of the changes.
      changes: approvedChanges(review).map((change) =>
        change.id === "description" ? { kind: "update", field: "description" } : jsonOfChange(change),
      ),
      ...findings,
      next: "Nothing is written yet. Show the user the body, the changes and any `removed` text, and once they approve, call again with the token.",
    };
  }

  async function save(token: string, repeated: Request, call: Call) {
    const { request, run } = previews.get(token) ?? {};
    if (!request || !run) {
      throw new Failure(
        "usage",
        "That token is not of a recent preview. Call again without `token` for a new one.",
      );
    }
    const changed = Object.entries(repeated).filter(
      ([name, value]) => !isDeepStrictEqual(value, request[name as keyof Request]),
    );
    if (changed.length > 0) {
      throw new Failure(
        "usage",
        `The token is of a preview with another ${changed.map(([name]) => `\`${name}\``).join(" and ")}. Nothing was saved. Preview this one without \`token\`.`,
      );
    }
    const repeats = run.state.outcome ? [REPEATED] : [];
    await perform(run, () => run.dispatch({ type: "save" }), call).catch((error: unknown) => {
      const { kind, message } = reportOf(error);
      if (kind !== "conflict" && kind !== "outdated") throw error;
      previews.delete(token);
      throw new Failure(
        kind,
        `${message} Read ${kind === "conflict" ? "the ticket" : "those files"} again, then preview again.`,
      );
    });
    const { ticket, outcome } = run.state;
    return {
      saved: true,
      url: ticket?.url,
      ...metadataOf(run.state),
      warnings: [...repeats, ...(outcome?.warnings ?? [])],
      undo: commandLine("undo", ticket?.identifier),
    };
  }

  return tool({
    name: "save_plan",
    description:
      "Saves a plan into its ticket, in two calls. The first checks it and returns a preview and a token, and writes nothing. After the user has approved that preview, a second call with the token writes exactly it.",
    canWrite: true,
    input,
    run: ({ token, ...request }, call) =>
      token === undefined ? preview(request, call) : save(token, request, call),
  });
}

export async function runWithPlan(
  context: McpContext,
  {
    id,
    plan,
    existing = "append",
    answers = [],
    fields = {},
    resolutions,
  }: Request & { id: string; plan: Plan },
  call: Call,
): Promise<Run> {
  const run = await openRun(context, jobNamed("plan"), id, {
    options: { existing },
    given: { author: AUTHOR, read: () => Promise.resolve(plan) },
    draft: () => ({ interview: interviewOf(answers), resolutions }),
  });
  await perform(run, () => run.start(), call);
  for (const [field, wanted] of Object.entries(fields)) {
    const value = choiceOf(run, field, wanted);
    await perform(run, () => run.dispatch({ type: "setField", id: field, value }), call);
  }
  return run;
}

function interviewOf(answers: NonNullable<Request["answers"]>): Draft["interview"] {
  return {
    questions: answers.map(({ question }, index) => ({
      header: String(index),
      question,
      multiSelect: true,
      options: [],
    })),
    answers: Object.fromEntries(answers.map(({ answer }, index) => [index, [answer]])),
    isSubmitted: true,
  };
}

function choiceOf({ state }: Run, field: string, wanted: Value): Value {
  const choices = state.review?.changes.filter(isUpdate).find(({ id }) => id === field)?.choices ?? [];
  const choice = choices.find(
    ({ value, label }) => value === wanted || label.toLowerCase() === String(wanted).toLowerCase(),
  );
  if (choice) return choice.value;
  throw new Failure(
    "usage",
    `The ${field} cannot be ${JSON.stringify(wanted)}. Choose from: ${choices.map(({ label }) => label).join(", ")}.`,
  );
}
