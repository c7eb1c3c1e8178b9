import { readFile } from "node:fs/promises";
import { basename } from "node:path";
import * as z from "zod";
import { decodeLoosely } from "../core/encoding";
import { Failure, messageOf } from "../core/failure";
import { identifiersIn } from "../core/identifier";
import { droppedKeys, parseJson } from "../core/json";
import type { BodyMode } from "../core/plan/compose";
import { planSchema, type Plan } from "../core/plan/schema";
import { answerTo, type Answers } from "../core/questions";
import { readAttachment } from "../explore/attachment";
import { Git } from "../explore/git";
import { diskSource } from "../explore/source";
import { fileAuthor, offlineAuthor, type Author } from "../pipeline/author";
import { ModelAuthor } from "../pipeline/model-author";
import { Run } from "../pipeline/run";
import { planPlaybook } from "../playbooks/plan";
import { EMPTY_DRAFT, type Draft } from "../store/drafts";
import { modelFor, trackerFor } from "./connections";
import type { Context } from "./context";
import { drive } from "./drive";
import { warn } from "./output";
import { progressReporter } from "./progress";

export interface PlanOptions {
  existing?: BodyMode;
  from?: string;
  answers?: string;
  attach?: string[];
  fresh?: boolean;
}

const answersFileSchema = z.record(
  z.string(),
  z.union([z.string().transform((answer) => [answer]), z.array(z.string())]),
);

export async function plan(context: Context, id: string | undefined, flags: PlanOptions): Promise<number> {
  const { root, home, settings, locale, options, isInteractive } = context;
  const answers = flags.answers ? await readInput(flags.answers, answersFileSchema) : {};
  const attachments = await Promise.all((flags.attach ?? []).map(readAttachment));
  const author = await authorFor(context, flags.from);
  if (attachments.length > 0 && author.kind !== "model") {
    throw new Failure("usage", "--attach is for a model to read. Add --model.");
  }
  const isPreview = options.dryRun ?? !(options.yes ?? isInteractive);
  const run = new Run({
    reference: id ?? (await branchTicket(root)),
    playbook: planPlaybook,
    author,
    tracker: await trackerFor(context),
    source: diskSource(root, { home, isReadOnly: isPreview }),
    settings,
    locale,
    home,
    drafts: {
      isPreview,
      isFresh: flags.fresh,
      prepare: (stored) => ({
        ...(flags.from
          ? { ...EMPTY_DRAFT, saveId: stored.saveId }
          : answersDiffer(stored, answers)
            ? reopened(stored)
            : stored),
        bodyMode: flags.existing ?? stored.bodyMode,
        attachments: attachments.length > 0 ? attachments : stored.attachments,
      }),
    },
    onState: progressReporter(),
  });
  return drive(run, context, answers);
}

async function authorFor(context: Context, from: string | undefined): Promise<Author<Plan>> {
  if (from !== undefined) return fileAuthor(basename(from), await readInput(from, planSchema));
  const model = await modelFor(context);
  return model ? new ModelAuthor(model, planPlaybook, context.settings) : offlineAuthor(planPlaybook);
}

async function branchTicket(root: string): Promise<string> {
  const branch = await new Git(root).branch();
  if (branch && identifiersIn(branch).length > 0) return branch;
  throw new Failure(
    "usage",
    `Name a ticket, as in "plan-ticket plan ENG-12". ${branch ? `The branch ${branch} does not name one.` : ""}`.trim(),
  );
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
