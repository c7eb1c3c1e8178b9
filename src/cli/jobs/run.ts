import { basename } from "node:path";
import { keepingAnswers } from "../../app/control";
import { jobNamed } from "../../app/jobs";
import { Failure } from "../../core/failure";
import { commandLine } from "../../core/identifier";
import { EMPTY_DRAFT } from "../../store/drafts";
import type { Context } from "../context";
import { inform } from "../output";
import { confirm } from "../prompts";
import { drive } from "./drive";
import { readInput, readInputs, type InputOptions } from "./inputs";
import { applyFlags, openRun, type Invocation } from "./open";

/** Runs a job on one ticket or request: its questions, its review and its save. */
export async function runJob(
  context: Context,
  invocation: Invocation<InputOptions & { from?: string; again?: boolean; existing?: string }>,
): Promise<number> {
  const { job, options } = invocation;
  const { from, again } = options;
  const inputs = await readInputs(options);
  const run = await openRun(context, invocation, {
    given:
      from === undefined ? undefined : { author: basename(from), read: (schema) => readInput(from, schema) },
    prepare(stored) {
      const { saveId, jobState } = stored;
      const draft = from === undefined ? inputs.prepare(stored) : { ...EMPTY_DRAFT, saveId, jobState };
      return again ? keepingAnswers(draft) : draft;
    },
  });
  if (options.attach && !run.hasModel) {
    throw new Failure("usage", "--attach is for a model to read. Add --model.");
  }

  const code = await drive(run, context, inputs.answers, () => applyFlags(run, invocation));
  const [created] = job.actions?.saved?.includes("planCreatedTicket")
    ? (run.state.outcome?.created ?? [])
    : [];
  if (!created) return code;
  if (!context.isInteractive || context.options.json) {
    inform(`To plan it: ${commandLine("plan", created.identifier)}`);
    return code;
  }
  if (!(await confirm(`Plan ${created.identifier} now?`))) return code;
  return runJob(context, {
    job: jobNamed("plan"),
    words: [created.identifier],
    options: { existing: "append" },
  });
}
