import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import * as z from "zod";
import { decodeLoosely } from "../core/encoding";
import { Failure, messageOf } from "../core/failure";
import { droppedKeys, parseJson } from "../core/json";
import type { BodyMode } from "../core/plan/compose";
import { planSchema, type Plan } from "../core/plan/schema";
import { answerTo, type Answers } from "../core/questions";
import { readAttachment } from "../explore/attachment";
import { fileAuthor } from "../pipeline/author";
import { keepingAnswers } from "../pipeline/draft-edits";
import { authorFor } from "../pipeline/model-author";
import { planPlaybook } from "../playbooks/plan";
import { EMPTY_DRAFT, type Draft } from "../store/drafts";
import { modelFor } from "./connections";
import type { Context } from "./context";
import { drive } from "./drive";
import { runFor } from "./job";
import { warn } from "./output";

export interface PlanOptions {
  existing?: BodyMode;
  from?: string;
  answers?: string;
  attach?: string[];
  fresh?: boolean;
  again?: boolean;
}

const answersFileSchema = z.record(
  z.string(),
  z.union([z.string().transform((answer) => [answer]), z.array(z.string())]),
);

export async function plan(context: Context, id: string | undefined, flags: PlanOptions): Promise<number> {
  const answers = flags.answers ? await readInput(flags.answers, answersFileSchema) : {};
  const attachments = await Promise.all((flags.attach ?? []).map(readAttachment));
  const author =
    flags.from === undefined
      ? await authorFor(planPlaybook, () => modelFor(context), context.settings)
      : fileAuthor<Plan>(basename(flags.from), await readInput(flags.from, planSchema));
  if (attachments.length > 0 && author.kind !== "model") {
    throw new Failure("usage", "--attach is for a model to read. Add --model.");
  }
  const run = await runFor(context, planPlaybook, id, {
    author,
    isFresh: flags.fresh,
    prepare(stored) {
      const resumed = answersDiffer(stored, answers) ? reopened(stored) : stored;
      const draft = flags.from ? { ...EMPTY_DRAFT, saveId: stored.saveId } : resumed;
      return {
        ...(flags.again ? keepingAnswers(draft) : draft),
        bodyMode: flags.existing ?? stored.bodyMode,
        attachments: attachments.length > 0 ? attachments : stored.attachments,
      };
    },
  });
  return drive(run, context, answers);
}

async function readInput<Value>(path: string, schema: z.ZodType<Value>): Promise<Value> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new Failure("usage", `Could not read ${path}: ${messageOf(error)}`);
  });
  const value = parseJson(decodeLoosely(bytes), schema, path);
  // A later release may add fields, so an unknown one is no error. It may well be a typo, though.
  const ignored = droppedKeys(JSON.parse(decodeLoosely(bytes)), value);
  if (ignored.length > 0) warn(`${path} has fields that were ignored: ${ignored.join(", ")}.`);
  return value;
}

function answersDiffer({ interview }: Draft, given: Answers): boolean {
  return (interview?.questions ?? []).some((question) => {
    const answer = answerTo(question, given);
    return answer.length > 0 && String(answer) !== String(answerTo(question, interview?.answers ?? {}));
  });
}

/** New answers outdate whatever was written from the old ones. */
function reopened(draft: Draft): Draft {
  return {
    ...draft,
    work: undefined,
    revision: undefined,
    interview: draft.interview && { ...draft.interview, isSubmitted: false },
  };
}
