import { basename } from "node:path";
import type { BodyMode } from "../core/plan/compose";
import { planSchema, type Plan } from "../core/plan/schema";
import { fileAuthor } from "../authoring/author";
import { keepingAnswers } from "../pipeline/draft/edits";
import { authorFor } from "../authoring/model-author";
import { planPlaybook } from "../playbooks/plan";
import { EMPTY_DRAFT } from "../store/drafts";
import { modelFor } from "./connections";
import type { Context } from "./context";
import { drive } from "./drive";
import { readInput, readInputs, type InputOptions } from "./inputs";
import { runFor } from "./job";

export interface PlanOptions extends InputOptions {
  existing?: BodyMode;
  from?: string;
  again?: boolean;
}

export async function plan(context: Context, id: string | undefined, flags: PlanOptions): Promise<number> {
  const author =
    flags.from === undefined
      ? await authorFor(planPlaybook, () => modelFor(context), context.settings)
      : fileAuthor<Plan>(basename(flags.from), await readInput(flags.from, planSchema));
  const { answers, prepare } = await readInputs(flags, author);
  const run = await runFor(context, planPlaybook, id, {
    author,
    isFresh: flags.fresh,
    prepare(stored) {
      const draft = flags.from ? { ...EMPTY_DRAFT, saveId: stored.saveId } : prepare(stored);
      return {
        ...(flags.again ? keepingAnswers(draft) : draft),
        bodyMode: flags.existing ?? stored.bodyMode,
      };
    },
  });
  return drive(run, context, answers);
}
