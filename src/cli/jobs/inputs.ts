import { readFile } from "node:fs/promises";
import * as z from "zod";
import { decodeLoosely } from "../../core/encoding";
import { Failure, messageOf } from "../../core/failure";
import { droppedKeys, parseJsonc, validated } from "../../core/json";
import { answerTo, type Answers } from "../../core/questions";
import { readAttachment } from "../../explore/attachment";
import type { Draft } from "../../store/drafts";
import { warn } from "../output";

/** The flags of every job that may ask. */
export type InputOptions = {
  answers?: string;
  attach?: string[];
};

const answersFileSchema = z.record(
  z.string(),
  z.union([z.string().transform((answer) => [answer]), z.array(z.string())]),
);

/** The given answers, and how the flags change a kept draft. */
export async function readInputs(flags: InputOptions) {
  const answers: Answers = flags.answers ? await readInput(flags.answers, answersFileSchema) : {};
  const attachments = await Promise.all((flags.attach ?? []).map(readAttachment));
  const prepare = (stored: Draft): Draft => ({
    ...(answersDiffer(stored, answers) ? reopened(stored) : stored),
    ...(attachments.length > 0 && { attachments }),
  });
  return { answers, prepare };
}

export async function readInput<Value>(path: string, schema: z.ZodType<Value>): Promise<Value> {
  const bytes = await readFile(path).catch((error: unknown) => {
    throw new Failure("usage", `Could not read ${path}: ${messageOf(error)}`);
  });
  const json = parseJsonc(decodeLoosely(bytes), path);
  const value = validated(json, schema, path);
  // A later release may add fields, so an unknown one is no error. It may well be a typo, though.
  const ignored = droppedKeys(json, value);
  if (ignored.length > 0) warn(`${path} has fields that were ignored: ${ignored.join(", ")}.`);
  return value;
}

function answersDiffer({ interview }: Draft, given: Answers): boolean {
  return (interview?.questions ?? []).some((question) => {
    const answer = answerTo(question, given);
    return answer.length > 0 && String(answer) !== String(answerTo(question, interview?.answers ?? {}));
  });
}

/** Reopens the questions and drops the result, which was written from the old answers. */
function reopened(draft: Draft): Draft {
  return {
    ...draft,
    work: undefined,
    interview: draft.interview && { ...draft.interview, isSubmitted: false },
  };
}
