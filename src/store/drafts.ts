import { rm } from "node:fs/promises";
import { join } from "node:path";
import * as z from "zod";
import { changeSchema, valueSchema } from "../core/changes";
import { resolutionSchema } from "../core/merge/conflict";
import { answersSchema, questionSchema } from "../core/questions";
import { NO_USAGE, usageSchema } from "../core/usage";
import { keyHash, readRecord, writeJson } from "./files";

const interviewSchema = z.object({
  /** The request as the plan's author, usually a model, understood it, in one sentence. */
  understanding: z.string().optional(),
  /** Unlike a model's question, one that our code asks may have a single option. */
  questions: z.array(questionSchema.extend({ options: z.array(questionSchema.shape.options.element) })),
  /** The answers now in the form. They count only once `isSubmitted` is set. */
  answers: answersSchema,
  isSubmitted: z.boolean(),
});

const critiqueSchema = z.object({
  rounds: z.int(),
  /** Empty if the review passed. */
  objections: z.array(z.string()),
  /** The objections of each earlier round. */
  earlier: z.array(z.array(z.string())).optional(),
  aspects: z.array(z.string()).optional(),
});

/** What a result was made from. Version 1 has only the title and the description. */
const basisSchema = z.object({
  title: z.string(),
  description: z.string(),
  /** A hash of each of people's comments, and of each file that the result cites. */
  remarks: z.array(z.string()).optional(),
  files: z.record(z.string(), z.string()).optional(),
});

const workSchema = z.object({
  author: z.string(),
  language: z.string(),
  /** The playbook's result, which only the playbook can validate. */
  result: z.unknown(),
  /** The outcome of the model's last review of the result, made in a fresh conversation. */
  critique: critiqueSchema.optional(),
  /** Only in version 1, where the result could hold the user's edits. Code must then not write it anew. */
  isHandEdited: z.boolean().optional(),
  basis: basisSchema,
});

const findingSchema = z.object({
  severity: z.enum(["problem", "warning"]),
  kind: z.string(),
  message: z.string(),
  path: z.string().optional(),
});

const commandRunSchema = z.object({
  command: z.string(),
  commit: z.string().optional(),
  hasUncommittedWork: z.boolean(),
  exitCode: z.int(),
  /** Its last lines. */
  output: z.string(),
});

const draftSchema = z.object({
  version: z.literal(2),
  /** The job's own choices, which only its playbook can validate. */
  jobState: z.record(z.string(), z.unknown()).optional(),
  pinned: z.array(z.string()),
  dropped: z.array(z.string()),
  attachments: z.array(z.object({ path: z.string(), text: z.string() })),
  /** A model's English translation for the code search. `of` is the original title. */
  translation: z.object({ of: z.string(), title: z.string(), terms: z.array(z.string()) }).optional(),
  /** Set to reuse the answers that the ticket records, and ask no questions. */
  keepsAnswers: z.boolean().optional(),
  /** A digest of the facts that `work` and `commandRun` depend on. Both are dropped when it changes. */
  factsDigest: z.string().optional(),
  commandRun: commandRunSchema.optional(),
  /** The rounds of questions before this one. */
  earlierInterviews: z.array(interviewSchema).optional(),
  interview: interviewSchema.optional(),
  work: workSchema.optional(),
  /** The user's version of the text, and the text that they made it from, which version 1 did not keep. */
  edits: z.object({ text: z.string(), base: z.string().optional() }).optional(),
  resolutions: z.record(z.string(), resolutionSchema).optional(),
  /** The user's revision request, until it is carried out. It is never resent automatically. */
  revision: z.string().optional(),
  /** The user's values for fields, and the changes that they unticked, by the change's id. */
  overrides: z.record(z.string(), valueSchema),
  /** The ticket's values when the user first saw the review, or last set the field. */
  seenFields: z.record(z.string(), valueSchema).optional(),
  unticked: z.array(z.string()),
  opted: z.array(z.string()).optional(),
  /** Set while a save is unfinished, so that repeating it continues the same journal entry. */
  saveId: z.uuid().optional(),
  /** The review's changes at approval. They could not be derived again from a half-saved ticket. */
  approved: z.array(changeSchema).optional(),
  /** The rest of the review, as it was at approval. */
  approvedAs: z
    .object({
      text: z.string(),
      before: z.string().optional(),
      going: z.array(z.string()).optional(),
      findings: z.array(findingSchema),
      summary: z.array(z.object({ key: z.string(), label: z.string(), value: z.string() })),
    })
    .optional(),
  usage: usageSchema,
});

const firstVersionSchema = draftSchema
  .extend({
    version: z.literal(1),
    bodyMode: z.enum(["append", "overwrite"]).optional(),
    mayBrowse: z.boolean().optional(),
    work: workSchema.extend({ editedText: z.string().optional() }).optional(),
  })
  .transform(({ work: stored, bodyMode, mayBrowse, ...rest }): Draft => {
    const overwrites = bodyMode === "overwrite" ? stored?.basis.description : undefined;
    const draft: Draft = { ...rest, version: 2, jobState: { bodyMode, overwrites, mayBrowse } };
    if (!stored) return draft;
    const { editedText, ...work } = stored;
    return { ...draft, work, ...(editedText !== undefined && { edits: { text: editedText } }) };
  });

const storedSchema = z.discriminatedUnion("version", [draftSchema, firstVersionSchema]);

/** Everything that the user or a model has put into a run. The rest can be worked out again. */
export type Draft = z.infer<typeof draftSchema>;
export type Basis = z.infer<typeof basisSchema>;
export type CommandRun = z.infer<typeof commandRunSchema>;
export type Critique = z.infer<typeof critiqueSchema>;
export type Work = z.infer<typeof workSchema>;

export const EMPTY_DRAFT: Draft = {
  version: 2,
  pinned: [],
  dropped: [],
  attachments: [],
  overrides: {},
  unticked: [],
  usage: NO_USAGE,
};

/** One job's draft for one ticket in one repository. */
export class DraftFile {
  private readonly path: string;
  private lastWrite: Promise<unknown> = Promise.resolve();

  constructor(home: string, key: string[]) {
    this.path = join(home, "drafts", `${keyHash(...key)}.json`);
  }

  read(): Promise<Draft | undefined> {
    return readRecord(this.path, storedSchema);
  }

  write(draft: Draft): Promise<void> {
    return this.inOrder(() => writeJson(this.path, draft));
  }

  remove(): Promise<void> {
    return this.inOrder(() => rm(this.path, { force: true }));
  }

  /** Resolves when every queued write has finished or failed. */
  async settled(): Promise<void> {
    await this.lastWrite;
  }

  private inOrder(operation: () => Promise<void>): Promise<void> {
    const done = this.lastWrite.then(operation);
    this.lastWrite = done.catch(() => undefined);
    return done;
  }
}
